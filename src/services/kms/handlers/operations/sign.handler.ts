import type { SignRequest, SignResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { signatureOf } from '../../cryptography/signatures.js';
import { grantTokens, keyId, messageType, plaintext, signingAlgorithm } from '../../kms.schemas.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class SignHandler extends AbstractActionHandler<SignRequest, SignResponse> {
  readonly action = KmsAction.Sign;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    Message: plaintext,
    MessageType: messageType,
    SigningAlgorithm: signingAlgorithm,
    GrantTokens: grantTokens,
  });

  constructor(private readonly operations: KeyOperations) {
    super();
  }

  protected async handle(input: Valid<SignRequest>, context: RequestContext): Promise<SignResponse> {
    const key = await this.operations.keyFor(input.KeyId, 'SIGN_VERIFY', input.SigningAlgorithm, context);
    const Signature = signatureOf(key.material(), input);
    await this.operations.complete(key, input, context);
    return { KeyId: key.arn, Signature, SigningAlgorithm: input.SigningAlgorithm };
  }
}
