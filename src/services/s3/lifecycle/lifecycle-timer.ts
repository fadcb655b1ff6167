import { Injectable } from '@nestjs/common';
import { Clock } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { midnightAfter } from './lifecycle-schedule.js';

export const APPLY_LIFECYCLE = 'ApplyLifecycle';

/** A bucket has one timer, for the next midnight at which anything in it may fall due. */
@Injectable()
export class LifecycleTimer {
  constructor(
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  wake({ name, accountId, region }: Bucket, dueAt = midnightAfter(this.clock.now())): Promise<void> {
    return this.scheduler.setNoLaterThan({
      service: 's3',
      action: APPLY_LIFECYCLE,
      key: name,
      accountId,
      region,
      dueAt,
    });
  }
}
