import type { GetObjectRetentionOutput, GetObjectRetentionRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertLockEnabled } from '../../objects/object-lock.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class GetObjectRetentionHandler extends AbstractActionHandler<
  GetObjectRetentionRequest,
  GetObjectRetentionOutput
> {
  readonly action = S3Action.GetObjectRetention;
  override readonly access = { on: 'object' };
  readonly validator = onObject;

  constructor(private readonly objects: ObjectService) {
    super();
  }

  protected async handle(
    input: Valid<GetObjectRetentionRequest>,
    context: RequestContext,
  ): Promise<GetObjectRetentionOutput> {
    const { bucket, version } = await this.objects.subresourceAt(input, context);
    assertLockEnabled(bucket);
    const { retention } = version.details;
    if (!retention) {
      throw errors.noLockOnObject();
    }
    return { Retention: { Mode: retention.mode, RetainUntilDate: new Date(retention.until) } };
  }
}
