import { Injectable } from '@nestjs/common';
import { Clock } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import type { Job } from '../../../runtime/jobs/scheduler.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { midnightAfter } from './lifecycle-schedule.js';
import { ReviewStore } from './review.store.js';

export const APPLY_LIFECYCLE = 'ApplyLifecycle';
export const SCAN_LIFECYCLE = 'ScanLifecycle';

const KEYS_PER_SCAN = 2000;

const jobOf = ({ name: key, accountId, region }: Bucket, action: string): Job => ({
  service: 's3',
  action,
  key,
  accountId,
  region,
});

/** Keeps a review for each key on which lifecycle rules may have work, and one job for a bucket's first review. */
@Injectable()
export class LifecycleTimer {
  constructor(
    private readonly reviews: ReviewStore,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  async review(bucket: Bucket, key: string, dueAt = midnightAfter(this.clock.now())): Promise<void> {
    await this.reviews.add(bucket, key, dueAt);
    await this.sweepBy(bucket, dueAt);
  }

  /** For new rules, which may concern any key. */
  reviewAll(bucket: Bucket): Promise<void> {
    return this.scheduler.set({ ...jobOf(bucket, SCAN_LIFECYCLE), dueAt: midnightAfter(this.clock.now()) });
  }

  /** One slice of `reviewAll`. */
  async scan(bucket: Bucket, after = ''): Promise<void> {
    const now = this.clock.now();
    const keys = await this.reviews.keysAfter(bucket, after, KEYS_PER_SCAN);
    for (const key of keys) {
      await this.reviews.add(bucket, key, now);
    }
    await (keys.length < KEYS_PER_SCAN
      ? this.sweepBy(bucket, now)
      : this.scheduler.set({ ...jobOf(bucket, SCAN_LIFECYCLE), input: { after: keys.at(-1) } }));
  }

  sweepBy(bucket: Bucket, dueAt: number): Promise<void> {
    return this.scheduler.setNoLaterThan({ ...jobOf(bucket, APPLY_LIFECYCLE), dueAt });
  }

  /** For a sweep whose slice ended among the versions of one key. */
  sweepOn(bucket: Bucket, progress: object): Promise<void> {
    return this.scheduler.set({ ...jobOf(bucket, APPLY_LIFECYCLE), input: { progress } });
  }
}
