import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { LifecycleTimer, SCAN_LIFECYCLE } from '../../lifecycle/lifecycle-timer.js';

type Input = JobInput & { after?: string };

@Injectable()
export class ScanLifecycleHandler extends AbstractActionHandler<Input, void> {
  readonly action = SCAN_LIFECYCLE;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly timer: LifecycleTimer,
  ) {
    super();
  }

  protected async handle({ key, after }: Input, context: RequestContext): Promise<void> {
    const bucket = await this.directory.find(key);
    if (bucket) {
      context.notes.resource = bucket.arn;
      await this.timer.scan(bucket, after);
    }
  }
}
