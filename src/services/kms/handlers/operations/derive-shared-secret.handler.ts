import type { DeriveSharedSecretRequest, DeriveSharedSecretResponse, OriginType } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { sharedSecretOf } from '../../cryptography/key-agreement.js';
import { grantTokens, keyId, recipient } from '../../kms.schemas.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class DeriveSharedSecretHandler extends AbstractActionHandler<
  DeriveSharedSecretRequest,
  DeriveSharedSecretResponse
> {
  readonly action = KmsAction.DeriveSharedSecret;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    KeyAgreementAlgorithm: oneOf('ECDH').required(),
    PublicKey: Joi.binary().min(1).max(8192).required(),
    GrantTokens: grantTokens,
    Recipient: recipient,
  });

  constructor(private readonly operations: KeyOperations) {
    super();
  }

  protected async handle(
    input: Valid<DeriveSharedSecretRequest>,
    context: RequestContext,
  ): Promise<DeriveSharedSecretResponse> {
    const { KeyAgreementAlgorithm } = input;
    const key = await this.operations.keyFor(input.KeyId, 'KEY_AGREEMENT', KeyAgreementAlgorithm, context);
    const SharedSecret = sharedSecretOf(key.material(), input.PublicKey);
    await this.operations.complete(key, input, context);
    return { KeyId: key.arn, SharedSecret, KeyAgreementAlgorithm, KeyOrigin: key.row.origin as OriginType };
  }
}
