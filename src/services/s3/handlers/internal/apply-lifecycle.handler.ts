import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { LifecycleSweeper, type Progress } from '../../lifecycle/lifecycle-sweeper.js';
import { APPLY_LIFECYCLE } from '../../lifecycle/lifecycle-timer.js';

type Input = JobInput & { progress?: Progress };

@Injectable()
export class ApplyLifecycleHandler extends AbstractActionHandler<Input, void> {
  readonly action = APPLY_LIFECYCLE;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly sweeper: LifecycleSweeper,
  ) {
    super();
  }

  protected async handle(input: Valid<Input>, context: RequestContext): Promise<void> {
    const bucket = await this.directory.find(input.key);
    if (bucket) {
      context.notes.resource = bucket.arn;
      await this.sweeper.sweep(bucket, input.progress, context);
    }
  }
}
