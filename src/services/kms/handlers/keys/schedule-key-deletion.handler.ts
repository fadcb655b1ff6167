import type { ScheduleKeyDeletionRequest, ScheduleKeyDeletionResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { DeletionService } from '../../keys/deletion.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';

@Injectable()
export class ScheduleKeyDeletionHandler extends AbstractActionHandler<
  ScheduleKeyDeletionRequest,
  ScheduleKeyDeletionResponse
> {
  readonly action = KmsAction.ScheduleKeyDeletion;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, PendingWindowInDays: integer({ min: 1, max: 365 }) });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly deletion: DeletionService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ScheduleKeyDeletionRequest>,
    context: RequestContext,
  ): Promise<ScheduleKeyDeletionResponse> {
    const key = await this.directory.changeable(input.KeyId, context);
    const { state, row } = await this.deletion.schedule(key, input.PendingWindowInDays);
    return {
      KeyId: key.arn,
      KeyState: state,
      DeletionDate: row.deletionAt ?? undefined,
      PendingWindowInDays: row.deletionWindowDays ?? undefined,
    };
  }
}
