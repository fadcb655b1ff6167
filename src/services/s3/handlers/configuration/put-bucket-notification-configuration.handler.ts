import type { PutBucketNotificationConfigurationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { notificationConfiguration, validNotifications } from '../../notifications/notification-configuration.js';
import { Notifier } from '../../notifications/notifier.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class PutBucketNotificationConfigurationHandler extends AbstractActionHandler<
  PutBucketNotificationConfigurationRequest,
  void
> {
  readonly action = S3Action.PutBucketNotificationConfiguration;
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys({ NotificationConfiguration: notificationConfiguration.required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
    private readonly notifier: Notifier,
  ) {
    super();
  }

  protected async handle(
    input: Valid<PutBucketNotificationConfigurationRequest>,
    context: RequestContext,
  ): Promise<void> {
    const bucket = await this.directory.at(input, context);
    const notification = validNotifications(input.NotificationConfiguration, bucket);
    if (!input.SkipDestinationValidation) {
      await this.notifier.test(bucket, notification, context);
    }
    await this.buckets.configure(bucket, { notification });
  }
}
