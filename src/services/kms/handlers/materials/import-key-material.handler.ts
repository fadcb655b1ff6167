import type { ImportKeyMaterialRequest, ImportKeyMaterialResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { ciphertext, keyId, keyMaterialId } from '../../kms.schemas.js';
import { ImportService } from '../../materials/import.service.js';

@Injectable()
export class ImportKeyMaterialHandler extends AbstractActionHandler<
  ImportKeyMaterialRequest,
  ImportKeyMaterialResponse
> {
  readonly action = KmsAction.ImportKeyMaterial;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    ImportToken: ciphertext.required(),
    EncryptedKeyMaterial: ciphertext.required(),
    ExpirationModel: oneOf('KEY_MATERIAL_EXPIRES', 'KEY_MATERIAL_DOES_NOT_EXPIRE'),
    ImportType: oneOf('NEW_KEY_MATERIAL', 'EXISTING_KEY_MATERIAL'),
    KeyMaterialDescription: text({ max: 256, pattern: /^[a-zA-Z0-9:/_\s.-]+$/ }),
    KeyMaterialId: keyMaterialId,
  });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly imports: ImportService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ImportKeyMaterialRequest>,
    context: RequestContext,
  ): Promise<ImportKeyMaterialResponse> {
    const key = await this.directory.changeable(input.KeyId, context);
    const materialId = await this.imports.import(key, input);
    return { KeyId: key.arn, KeyMaterialId: key.isSymmetric ? materialId : undefined };
  }
}
