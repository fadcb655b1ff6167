import type { DecapsulateRequest, DecapsulateResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { decapsulate } from '../../cryptography/lattice.js';
import { ciphertext, grantTokens, keyId } from '../../kms.schemas.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class DecapsulateHandler extends AbstractActionHandler<DecapsulateRequest, DecapsulateResponse> {
  readonly action = KmsAction.Decapsulate;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    SharedSecretCiphertextBlob: ciphertext.required(),
    EncapsulationAlgorithm: oneOf('ML_KEM').required(),
    GrantTokens: grantTokens,
  });

  constructor(private readonly operations: KeyOperations) {
    super();
  }

  protected async handle(input: Valid<DecapsulateRequest>, context: RequestContext): Promise<DecapsulateResponse> {
    const { EncapsulationAlgorithm } = input;
    const key = await this.operations.keyFor(input.KeyId, 'ENCAPSULATE_DECAPSULATE', EncapsulationAlgorithm, context);
    const SharedSecret = decapsulate(key.material(), input.SharedSecretCiphertextBlob);
    await this.operations.complete(key, input, context);
    return { KeyId: key.arn, SharedSecret, EncapsulationAlgorithm };
  }
}
