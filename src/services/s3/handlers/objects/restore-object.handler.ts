import type { RestoreObjectRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { Clock } from '../../../../platform/index.js';
import { malformedXml } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import type { StatusOverride } from '../../http-contract.js';
import { midnightAfter } from '../../lifecycle/lifecycle-schedule.js';
import { LifecycleTimer } from '../../lifecycle/lifecycle-timer.js';
import { isArchived } from '../../objects/object.entity.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { onObject } from '../../s3.schemas.js';

const tier = oneOf('Standard', 'Bulk', 'Expedited');

@Injectable()
export class RestoreObjectHandler extends AbstractActionHandler<RestoreObjectRequest, StatusOverride> {
  readonly action = S3Action.RestoreObject;
  override readonly access = { on: 'object' };
  readonly validator = onObject.keys({
    RestoreRequest: Joi.object({
      Days: integer({ min: 1, max: 30_000 }),
      Type: oneOf('SELECT'),
      Tier: tier,
      GlacierJobParameters: Joi.object({ Tier: tier.required() }),
    }),
  });

  constructor(
    private readonly objects: ObjectService,
    private readonly lifecycleTimer: LifecycleTimer,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async handle(input: Valid<RestoreObjectRequest>, context: RequestContext): Promise<StatusOverride> {
    const { bucket, version } = await this.objects.at(input, context);
    if (!isArchived(version)) {
      throw errors.archived(version.storageClass);
    }
    if (input.RestoreRequest?.Type === 'SELECT') {
      throw errors.notImplemented('local-aws does not implement S3 Select.');
    }
    if (input.RestoreRequest?.Days === undefined) {
      throw malformedXml();
    }
    const restoredUntil = midnightAfter(this.clock.now(), input.RestoreRequest.Days);
    const restored = { bucket, version: { ...version, restoredUntil } };
    await this.lifecycleTimer.review(bucket, version.key, restoredUntil);
    await this.objects.update(restored, 'ObjectRestore:Post', context);
    if (version.restoredUntil !== null) {
      return { statusCode: 200 };
    }
    await this.objects.update(restored, 'ObjectRestore:Completed', context);
    return { statusCode: 202 };
  }
}
