import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { positionAfter, type Position, type Scan } from '../listing/list-page.js';
import { ObjectDeleter } from '../objects/object-deleter.js';
import type { ObjectVersion } from '../objects/object.entity.js';
import { ObjectService, type Located } from '../objects/object.service.js';
import { ObjectStore } from '../objects/object.store.js';
import { MAX_PAGE_SIZE } from '../s3.schemas.js';
import type { Upload } from '../uploads/upload.entity.js';
import { UploadService } from '../uploads/upload.service.js';
import { abortOf, expiryOf, midnightAfter, transitionsOf, type Standing } from './lifecycle-schedule.js';
import { LifecycleTimer } from './lifecycle-timer.js';

/** Applies all that has fallen due in a bucket. Each step gives the time at which it next has work. */
@Injectable()
export class LifecycleSweeper {
  constructor(
    private readonly store: ObjectStore,
    private readonly objects: ObjectService,
    private readonly deleter: ObjectDeleter,
    private readonly uploads: UploadService,
    private readonly timer: LifecycleTimer,
    private readonly clock: Clock,
  ) {}

  async sweep(bucket: Bucket, context: RequestContext): Promise<void> {
    const next = Math.min(await this.sweepVersions(bucket, context), await this.sweepUploads(bucket));
    if (Number.isFinite(next)) {
      await this.timer.wake(bucket, Math.max(next, midnightAfter(this.clock.now())));
    }
  }

  private async sweepVersions(bucket: Bucket, context: RequestContext): Promise<number> {
    let next = Infinity;
    let newer: ObjectVersion | undefined;
    let newerCount = 0;
    for await (const version of everything<ObjectVersion, number>(
      (scan) => this.store.listVersions(bucket, scan),
      ({ rank }) => rank,
    )) {
      const successor = newer?.key === version.key ? newer : undefined;
      newerCount = successor ? newerCount + 1 : 0;
      const standing = { noncurrentSince: successor?.modifiedAt, newerNoncurrentVersions: newerCount - 1 };
      next = Math.min(next, await this.sweepVersion({ bucket, version }, standing, context));
      newer = version;
    }
    return next;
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

  private async sweepUploads(bucket: Bucket): Promise<number> {
    let next = Infinity;
    for await (const upload of everything<Upload, string>(
      (scan) => this.uploads.scan(bucket, scan),
      ({ uploadId }) => uploadId,
    )) {
      const at = abortOf(bucket, upload)?.at ?? Infinity;
      if (at <= this.clock.now()) {
        await this.uploads.remove({ bucket, upload });
        continue;
      }
      next = Math.min(next, at);
    }
    return next;
  }
}

async function* everything<Entry extends { key: string }, Tie>(
  scan: (scan: Scan<Tie>) => Promise<Entry[]>,
  tieOf: (entry: Entry) => Tie,
): AsyncGenerator<Entry> {
  let from: Position<Tie> | undefined = { key: '' };
  while (from) {
    const batch: Entry[] = await scan({ from, end: undefined, take: MAX_PAGE_SIZE });
    yield* batch;
    const last = batch.at(-1);
    from = last && positionAfter(last.key, tieOf(last));
  }
}
