import type { VerifyRequest, VerifyResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertSignature } from '../../cryptography/signatures.js';
import { ciphertext, grantTokens, keyId, messageType, plaintext, signingAlgorithm } from '../../kms.schemas.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class VerifyHandler extends AbstractActionHandler<VerifyRequest, VerifyResponse> {
  readonly action = KmsAction.Verify;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    Message: plaintext,
    MessageType: messageType,
    Signature: ciphertext.required(),
    SigningAlgorithm: signingAlgorithm,
    GrantTokens: grantTokens,
  });

  constructor(private readonly operations: KeyOperations) {
    super();
  }

  protected async handle(input: Valid<VerifyRequest>, context: RequestContext): Promise<VerifyResponse> {
    const key = await this.operations.keyFor(input.KeyId, 'SIGN_VERIFY', input.SigningAlgorithm, context);
    assertSignature(key.material(), input, input.Signature);
    await this.operations.complete(key, input, context);
    return { KeyId: key.arn, SignatureValid: true, SigningAlgorithm: input.SigningAlgorithm };
  }
}
