import type { GetKeyRotationStatusRequest, GetKeyRotationStatusResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';

@Injectable()
export class GetKeyRotationStatusHandler extends AbstractActionHandler<
  GetKeyRotationStatusRequest,
  GetKeyRotationStatusResponse
> {
  readonly action = KmsAction.GetKeyRotationStatus;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId });

  constructor(private readonly directory: KeyDirectory) {
    super();
  }

  protected async handle(
    input: Valid<GetKeyRotationStatusRequest>,
    context: RequestContext,
  ): Promise<GetKeyRotationStatusResponse> {
    const { arn, row, isPendingDeletion } = await this.directory.byId(input.KeyId, context);
    if (row.rotationPeriodDays === null || isPendingDeletion) {
      return { KeyId: arn, KeyRotationEnabled: false };
    }
    return {
      KeyId: arn,
      KeyRotationEnabled: true,
      RotationPeriodInDays: row.rotationPeriodDays,
      NextRotationDate: row.nextRotationAt ?? undefined,
    };
  }
}
