import type { CancelKeyDeletionRequest, CancelKeyDeletionResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { DeletionService } from '../../keys/deletion.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';

@Injectable()
export class CancelKeyDeletionHandler extends AbstractActionHandler<
  CancelKeyDeletionRequest,
  CancelKeyDeletionResponse
> {
  readonly action = KmsAction.CancelKeyDeletion;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly deletion: DeletionService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CancelKeyDeletionRequest>,
    context: RequestContext,
  ): Promise<CancelKeyDeletionResponse> {
    const key = await this.directory.changeable(input.KeyId, context);
    await this.deletion.cancel(key);
    return { KeyId: key.arn };
  }
}
