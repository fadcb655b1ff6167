import type { EncryptRequest, EncryptResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { encryptionAlgorithm, grantTokens, keyId, plaintext } from '../../kms.schemas.js';
import { CipherService, SYMMETRIC } from '../../operations/cipher.service.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class EncryptHandler extends AbstractActionHandler<EncryptRequest, EncryptResponse> {
  readonly action = KmsAction.Encrypt;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    Plaintext: plaintext,
    EncryptionAlgorithm: encryptionAlgorithm,
    GrantTokens: grantTokens,
  });

  constructor(
    private readonly cipher: CipherService,
    private readonly operations: KeyOperations,
  ) {
    super();
  }

  protected async handle(input: Valid<EncryptRequest>, context: RequestContext): Promise<EncryptResponse> {
    const { key, ciphertext } = await this.cipher.encrypt(input, input.Plaintext, context);
    await this.operations.complete(key, input, context);
    return { KeyId: key.arn, CiphertextBlob: ciphertext, EncryptionAlgorithm: input.EncryptionAlgorithm ?? SYMMETRIC };
  }
}
