import type { DecryptRequest, DecryptResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import {
  anyKeyId,
  ciphertext,
  dryRunModifiers,
  encryptionAlgorithm,
  grantTokens,
  recipient,
} from '../../kms.schemas.js';
import { CipherService, SYMMETRIC } from '../../operations/cipher.service.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class DecryptHandler extends AbstractActionHandler<DecryptRequest, DecryptResponse> {
  readonly action = KmsAction.Decrypt;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    CiphertextBlob: ciphertext,
    KeyId: anyKeyId,
    EncryptionAlgorithm: encryptionAlgorithm,
    GrantTokens: grantTokens,
    Recipient: recipient,
    DryRunModifiers: dryRunModifiers,
  });

  constructor(
    private readonly cipher: CipherService,
    private readonly operations: KeyOperations,
  ) {
    super();
  }

  protected async handle(input: Valid<DecryptRequest>, context: RequestContext): Promise<DecryptResponse> {
    const { key, plaintext, materialId } = await this.cipher.decrypt(input, context);
    await this.operations.complete(key, input, context);
    return {
      KeyId: key.arn,
      KeyMaterialId: materialId,
      Plaintext: plaintext,
      EncryptionAlgorithm: input.EncryptionAlgorithm ?? SYMMETRIC,
    };
  }
}
