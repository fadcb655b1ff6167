import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { Slice } from '../../../platform/slice.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { positionAfter, type Scan } from '../listing/list-page.js';
import { ObjectDeleter } from '../objects/object-deleter.js';
import { ObjectService, type Located } from '../objects/object.service.js';
import { ObjectStore } from '../objects/object.store.js';
import { UploadService } from '../uploads/upload.service.js';
import { abortOf, expiryOf, midnightAfter, transitionsOf, type Standing } from './lifecycle-schedule.js';
import { LifecycleTimer } from './lifecycle-timer.js';
import { ReviewStore } from './review.store.js';

/** How far the review of a key has come: the last version that it has seen, and how many that one has above it. */
export interface Progress {
  key: string;
  newer?: { rank: number; modifiedAt: number; count: number };
}

const VERSIONS_AT_ONCE = 100;

const scanOf = <Tie>(key: string, after?: Tie): Scan<Tie> => ({
  from: { key, after },
  end: `${key}\0`,
  take: VERSIONS_AT_ONCE,
});

/** Applies what has fallen due in a bucket, a slice at a time. Each step gives the time at which it next has work. */
@Injectable()
export class LifecycleSweeper {
  constructor(
    private readonly store: ObjectStore,
    private readonly objects: ObjectService,
    private readonly deleter: ObjectDeleter,
    private readonly uploads: UploadService,
    private readonly timer: LifecycleTimer,
    private readonly reviews: ReviewStore,
    private readonly clock: Clock,
  ) {}

  async sweep(bucket: Bucket, resumed: Progress | undefined, context: RequestContext): Promise<void> {
    const slice = new Slice();
    let progress = resumed;
    do {
      progress ??= await this.beginReview(bucket);
      if (!progress) {
        break;
      }
      progress = await this.sweepVersions(bucket, progress, context);
    } while (!slice.isOver);

    if (progress) {
      return this.timer.sweepOn(bucket, progress);
    }
    const next = await this.reviews.earliest(bucket);
    if (next) {
      await this.timer.sweepBy(bucket, next.dueAt);
    }
  }

  private async beginReview(bucket: Bucket): Promise<Progress | undefined> {
    const review = await this.reviews.earliest(bucket);
    if (!review || review.dueAt > this.clock.now()) {
      return undefined;
    }
    const { key, hasUploads } = review;
    await this.reviews.remove(bucket, key);
    await this.reviewAgain(bucket, key, hasUploads ? await this.sweepUploads(bucket, key) : Infinity);
    return { key };
  }

  /** Resolves to where it must go on, unless the key has no further versions. */
  private async sweepVersions(
    bucket: Bucket,
    progress: Progress,
    context: RequestContext,
  ): Promise<Progress | undefined> {
    const { key } = progress;
    const versions = await this.store.listVersions(bucket, scanOf(key, progress.newer?.rank));
    let { newer } = progress;
    let next = Infinity;
    for (const version of versions) {
      const count = newer ? newer.count + 1 : 0;
      const standing = {
        noncurrentSince: version.isLatest ? undefined : (newer?.modifiedAt ?? this.clock.now()),
        newerNoncurrentVersions: count - 1,
      };
      next = Math.min(next, await this.sweepVersion({ bucket, version }, standing, context));
      newer = { rank: version.rank, modifiedAt: version.modifiedAt, count };
    }
    await this.reviewAgain(bucket, key, next);
    return versions.length < VERSIONS_AT_ONCE ? undefined : { key, newer };
  }

  private async reviewAgain(bucket: Bucket, key: string, dueAt: number): Promise<void> {
    if (Number.isFinite(dueAt)) {
      await this.reviews.add(bucket, key, Math.max(dueAt, midnightAfter(this.clock.now())));
    }
  }

  private async sweepVersion(located: Located, standing: Standing, context: RequestContext): Promise<number> {
    const { bucket, version } = located;
    const now = this.clock.now();
    const expiresAt = await this.expiryTime(located, standing);
    if (expiresAt <= now) {
      await (version.isLatest && !version.isDeleteMarker && bucket.versioning
        ? this.deleter.addMarker(bucket, version.key, 'LifecycleExpiration:DeleteMarkerCreated', context)
        : this.objects.remove(located, 'LifecycleExpiration:Delete', context));
      return Infinity;
    }
    if (version.restoredUntil !== null && version.restoredUntil <= now) {
      await this.objects.update(
        { bucket, version: { ...version, restoredUntil: null } },
        'ObjectRestore:Delete',
        context,
      );
      return now;
    }
    const transitions = version.isDeleteMarker ? [] : transitionsOf(bucket, version, standing);
    const due = transitions.find(({ at }) => at <= now);
    if (due) {
      await this.objects.update(
        { bucket, version: { ...version, storageClass: due.storageClass } },
        'LifecycleTransition',
        context,
      );
    }
    return Math.min(expiresAt, version.restoredUntil ?? Infinity, ...transitions.map(({ at }) => at));
  }

  private async expiryTime({ bucket, version }: Located, standing: Standing): Promise<number> {
    const at = expiryOf(bucket, version, standing)?.at ?? Infinity;
    if (!version.isLatest) {
      const { legalHold, retention } = version.details;
      return legalHold === 'ON' ? Infinity : Math.max(at, retention?.until ?? 0);
    }
    if (!version.isDeleteMarker || at === Infinity) {
      return at;
    }
    const [older] = await this.store.listVersions(bucket, {
      from: positionAfter(version.key, version.rank),
      end: undefined,
      take: 1,
    });
    return older?.key === version.key ? Infinity : at;
  }

  private async sweepUploads(bucket: Bucket, key: string, after?: string): Promise<number> {
    const uploads = await this.uploads.scan(bucket, scanOf(key, after));
    let next = Infinity;
    for (const upload of uploads) {
      const at = abortOf(bucket, upload)?.at ?? Infinity;
      if (at <= this.clock.now()) {
        await this.uploads.remove({ bucket, upload });
        continue;
      }
      next = Math.min(next, at);
    }
    return uploads.length < VERSIONS_AT_ONCE
      ? next
      : Math.min(next, await this.sweepUploads(bucket, key, uploads.at(-1)?.uploadId));
  }
}
