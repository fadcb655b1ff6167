import type { ReEncryptRequest, ReEncryptResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { anyKeyId, ciphertext, dryRunModifiers, encryptionAlgorithm, grantTokens, keyId } from '../../kms.schemas.js';
import { CipherService, SYMMETRIC } from '../../operations/cipher.service.js';
import { KeyOperations } from '../../operations/key-operations.js';

@Injectable()
export class ReEncryptHandler extends AbstractActionHandler<ReEncryptRequest, ReEncryptResponse> {
  readonly action = KmsAction.ReEncrypt;
  override readonly access = [
    { action: 'kms:ReEncryptFrom', on: 'sourceKey' },
    { action: 'kms:ReEncryptTo', on: 'destinationKey' },
  ];
  readonly validator = Joi.object({
    CiphertextBlob: ciphertext,
    SourceKeyId: anyKeyId,
    DestinationKeyId: keyId,
    SourceEncryptionAlgorithm: encryptionAlgorithm,
    DestinationEncryptionAlgorithm: encryptionAlgorithm,
    GrantTokens: grantTokens,
    DryRunModifiers: dryRunModifiers,
  });

  constructor(
    private readonly cipher: CipherService,
    private readonly operations: KeyOperations,
  ) {
    super();
  }

  protected async handle(input: Valid<ReEncryptRequest>, context: RequestContext): Promise<ReEncryptResponse> {
    const { SourceEncryptionAlgorithm = SYMMETRIC, DestinationEncryptionAlgorithm = SYMMETRIC } = input;
    const from = {
      KeyId: input.SourceKeyId,
      EncryptionAlgorithm: SourceEncryptionAlgorithm,
      EncryptionContext: input.SourceEncryptionContext,
    };
    const to = {
      KeyId: input.DestinationKeyId,
      EncryptionAlgorithm: DestinationEncryptionAlgorithm,
      EncryptionContext: input.DestinationEncryptionContext,
    };
    const source = await this.cipher.decrypt({ ...input, ...from }, context);
    const destination = await this.cipher.encrypt(to, source.plaintext, context);
    await this.operations.complete(source.key, input, context);
    await this.operations.complete(destination.key, input, context);
    return {
      CiphertextBlob: destination.ciphertext,
      SourceKeyId: source.key.arn,
      SourceKeyMaterialId: source.materialId,
      SourceEncryptionAlgorithm,
      KeyId: destination.key.arn,
      DestinationKeyMaterialId: destination.key.currentMaterialId,
      DestinationEncryptionAlgorithm,
    };
  }
}
