import type { DeleteImportedKeyMaterialRequest, DeleteImportedKeyMaterialResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId, keyMaterialId } from '../../kms.schemas.js';
import { ImportService } from '../../materials/import.service.js';

@Injectable()
export class DeleteImportedKeyMaterialHandler extends AbstractActionHandler<
  DeleteImportedKeyMaterialRequest,
  DeleteImportedKeyMaterialResponse
> {
  readonly action = KmsAction.DeleteImportedKeyMaterial;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, KeyMaterialId: keyMaterialId });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly imports: ImportService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteImportedKeyMaterialRequest>,
    context: RequestContext,
  ): Promise<DeleteImportedKeyMaterialResponse> {
    const key = await this.directory.changeable(input.KeyId, context);
    const materialId = await this.imports.delete(key, input.KeyMaterialId);
    return { KeyId: key.arn, KeyMaterialId: key.isSymmetric ? materialId : undefined };
  }
}
