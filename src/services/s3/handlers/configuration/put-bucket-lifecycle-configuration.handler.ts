import type { PutBucketLifecycleConfigurationOutput, PutBucketLifecycleConfigurationRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { invalidRequest } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { lifecycleConfiguration, validRules } from '../../lifecycle/lifecycle-configuration.js';
import { LifecycleTimer } from '../../lifecycle/lifecycle-timer.js';
import { choiceOf, onBucket } from '../../s3.schemas.js';

@Injectable()
export class PutBucketLifecycleConfigurationHandler extends AbstractActionHandler<
  PutBucketLifecycleConfigurationRequest,
  PutBucketLifecycleConfigurationOutput
> {
  readonly action = S3Action.PutBucketLifecycleConfiguration;
  override readonly access = { on: 'bucket' };
  readonly validator = onBucket.keys({
    LifecycleConfiguration: lifecycleConfiguration.required(),
    TransitionDefaultMinimumObjectSize: choiceOf(['varies_by_storage_class', 'all_storage_classes_128K'], (given) =>
      invalidRequest(`Invalid TransitionDefaultMinimumObjectSize found: ${given}`),
    ),
  });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly buckets: BucketService,
    private readonly lifecycleTimer: LifecycleTimer,
  ) {
    super();
  }

  protected async handle(
    input: Valid<PutBucketLifecycleConfigurationRequest>,
    context: RequestContext,
  ): Promise<PutBucketLifecycleConfigurationOutput> {
    const bucket = await this.directory.at(input, context);
    const { TransitionDefaultMinimumObjectSize = 'all_storage_classes_128K' } = input;
    const Rules = validRules(input.LifecycleConfiguration?.Rules ?? []);
    await this.buckets.configure(bucket, { lifecycle: { Rules, TransitionDefaultMinimumObjectSize } });
    await this.lifecycleTimer.reviewAll(bucket);
    return { TransitionDefaultMinimumObjectSize };
  }
}
