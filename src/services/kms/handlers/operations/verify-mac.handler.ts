import type { VerifyMacRequest, VerifyMacResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertMac } from '../../cryptography/mac.js';
import { ciphertext, grantTokens, keyId, macAlgorithm, plaintext } from '../../kms.schemas.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class VerifyMacHandler extends AbstractActionHandler<VerifyMacRequest, VerifyMacResponse> {
  readonly action = KmsAction.VerifyMac;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    Message: plaintext,
    MacAlgorithm: macAlgorithm,
    Mac: ciphertext.required(),
    GrantTokens: grantTokens,
  });

  constructor(private readonly operations: KeyOperations) {
    super();
  }

  protected async handle(input: Valid<VerifyMacRequest>, context: RequestContext): Promise<VerifyMacResponse> {
    const { MacAlgorithm } = input;
    const key = await this.operations.keyFor(input.KeyId, 'GENERATE_VERIFY_MAC', MacAlgorithm, context);
    assertMac(key.material(), MacAlgorithm, input.Message, input.Mac);
    await this.operations.complete(key, input, context);
    return { KeyId: key.arn, MacValid: true, MacAlgorithm };
  }
}
