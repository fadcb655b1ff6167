import type { EncapsulateRequest, EncapsulateResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { encapsulate } from '../../cryptography/lattice.js';
import { grantTokens, keyId } from '../../kms.schemas.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class EncapsulateHandler extends AbstractActionHandler<EncapsulateRequest, EncapsulateResponse> {
  readonly action = KmsAction.Encapsulate;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    EncapsulationAlgorithm: oneOf('ML_KEM').required(),
    GrantTokens: grantTokens,
  });

  constructor(private readonly operations: KeyOperations) {
    super();
  }

  protected async handle(input: Valid<EncapsulateRequest>, context: RequestContext): Promise<EncapsulateResponse> {
    const { EncapsulationAlgorithm } = input;
    const key = await this.operations.keyFor(input.KeyId, 'ENCAPSULATE_DECAPSULATE', EncapsulationAlgorithm, context);
    const { sharedSecret, cipherText } = encapsulate(key.material());
    await this.operations.complete(key, input, context);
    return {
      KeyId: key.arn,
      SharedSecret: sharedSecret,
      SharedSecretCiphertextBlob: cipherText,
      EncapsulationAlgorithm,
    };
  }
}
