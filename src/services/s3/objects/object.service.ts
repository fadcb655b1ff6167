import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { methodNotAllowed } from '../../../protocols/rest-xml/rest-xml.errors.js';
import { BucketDirectory } from '../buckets/bucket-directory.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { LifecycleTimer } from '../lifecycle/lifecycle-timer.js';
import type { EventName } from '../notifications/notification-configuration.js';
import { Notifier } from '../notifications/notifier.js';
import * as errors from '../s3.errors.js';
import { wholeSeconds, type ObjectAddress } from '../s3.schemas.js';
import { Sequencer } from '../sequencer.js';
import { assertSupportedConditions, assertWriteConditions, type WriteConditions } from './conditions.js';
import {
  newVersionId,
  NULL_VERSION,
  type Content,
  type ObjectDetails,
  type ObjectTemplate,
  type ObjectVersion,
} from './object.entity.js';
import { ObjectStore } from './object.store.js';

export interface Located {
  bucket: Bucket;
  version: ObjectVersion;
}

export interface NewObject {
  key: string;
  template: ObjectTemplate;
  content: Content;
  isDeleteMarker?: boolean;
}

const markerHeaders = ({ versionId }: ObjectVersion): Record<string, string> => ({
  'x-amz-delete-marker': 'true',
  'x-amz-version-id': versionId,
});

/** Finds, adds and changes versions, and tells notifications and lifecycle rules of each change. */
@Injectable()
export class ObjectService {
  constructor(
    private readonly directory: BucketDirectory,
    private readonly store: ObjectStore,
    private readonly sequencer: Sequencer,
    private readonly notifier: Notifier,
    private readonly lifecycleTimer: LifecycleTimer,
    private readonly clock: Clock,
  ) {}

  async current(bucket: Bucket, key: string): Promise<ObjectVersion | undefined> {
    const latest = await this.store.latest(bucket, key);
    return latest?.isDeleteMarker ? undefined : latest;
  }

  /** For reading an object, which a delete marker hides. */
  async at(address: ObjectAddress, context: RequestContext): Promise<Located> {
    const located = await this.locate(address, context);
    if (located.version.isDeleteMarker && address.VersionId === undefined) {
      throw errors.noSuchKey(address.Key, markerHeaders(located.version));
    }
    return refusingMarker(located, context);
  }

  /** For tags, ACLs and locks, which a delete marker cannot have. */
  async subresourceAt(address: ObjectAddress, context: RequestContext): Promise<Located> {
    return refusingMarker(await this.locate(address, context), context);
  }

  /** The version may be a delete marker. */
  async locate(address: ObjectAddress, context: RequestContext): Promise<Located> {
    const bucket = await this.directory.at(address, context);
    const { Key, VersionId } = address;
    const version = await (VersionId === undefined
      ? this.store.latest(bucket, Key)
      : this.store.find(bucket, Key, VersionId));
    if (!version) {
      throw VersionId === undefined ? errors.noSuchKey(Key) : errors.noSuchVersion(Key, VersionId);
    }
    return { bucket, version };
  }

  async assertWritable(bucket: Bucket, key: string, conditions: WriteConditions): Promise<void> {
    if (conditions.IfMatch !== undefined || conditions.IfNoneMatch !== undefined) {
      assertSupportedConditions(conditions);
      assertWriteConditions(conditions, key, await this.current(bucket, key));
    }
  }

  async add(
    bucket: Bucket,
    { key, template, content, isDeleteMarker = false }: NewObject,
    event: EventName,
    context: RequestContext,
  ): Promise<ObjectVersion> {
    const latest = await this.store.latest(bucket, key);
    if (latest) {
      await this.makeWay(bucket, latest);
    }
    const rank = -this.sequencer.next(-(latest?.rank ?? 0));
    const upload = content.upload && { id: content.upload.id, partsCount: content.upload.parts.length };
    const version: ObjectVersion = {
      key,
      size: content.size,
      etag: content.etag,
      storageClass: template.storageClass,
      modifiedAt: wholeSeconds(this.clock.now()),
      ownerAccountId: template.ownerAccountId,
      checksumAlgorithm: content.checksumAlgorithm,
      checksumType: content.checksumType,
      restoredUntil: null,
      rank,
      versionId: bucket.versioning === 'Enabled' ? newVersionId(rank) : NULL_VERSION,
      isLatest: true,
      isDeleteMarker,
      blobId: content.blobId,
      details: Object.assign({ checksum: content.checksum, upload }, template.details),
    };
    await this.store.insert(bucket, version, content);
    await this.announce({ bucket, version }, event, context);
    return version;
  }

  async update(located: Located, event: EventName | undefined, context: RequestContext): Promise<void> {
    await this.store.update(located.bucket, located.version);
    await this.announce(located, event, context);
  }

  async changeDetails(
    { bucket, version }: Located,
    changes: Partial<ObjectDetails>,
    event: EventName | undefined,
    context: RequestContext,
  ): Promise<void> {
    await this.update({ bucket, version: { ...version, details: { ...version.details, ...changes } } }, event, context);
  }

  /** S3 tells of a delete also where there was nothing to remove. */
  async announceIdleDelete(bucket: Bucket, key: string, context: RequestContext): Promise<void> {
    if (bucket.settings.notification) {
      await this.notifier.publish(bucket, { name: 'ObjectRemoved:Delete', key }, context);
    }
  }

  /** Removes a version for good; the next newest takes its place. */
  async remove(located: Located, event: EventName, context: RequestContext): Promise<void> {
    const { bucket, version } = located;
    await this.store.remove(bucket, version);
    const successor = version.isLatest && bucket.versioning && (await this.store.latest(bucket, version.key));
    if (successor) {
      await this.store.setLatest(bucket, successor, true);
    }
    await this.announce(located, event, context);
  }

  /** The latest version becomes noncurrent, and unless versioning is enabled the null version is overwritten. */
  private async makeWay(bucket: Bucket, latest: ObjectVersion): Promise<void> {
    if (bucket.versioning !== 'Enabled' && latest.versionId === NULL_VERSION) {
      await this.store.remove(bucket, latest);
      return;
    }
    await this.store.setLatest(bucket, latest, false);
    const overwritten = bucket.versioning === 'Suspended' && (await this.store.find(bucket, latest.key, NULL_VERSION));
    if (overwritten) {
      await this.store.remove(bucket, overwritten);
    }
  }

  private async announce(
    { bucket, version }: Located,
    event: EventName | undefined,
    context: RequestContext,
  ): Promise<void> {
    const leavesNothing = event === 'LifecycleExpiration:Delete' && !bucket.versioning;
    if (bucket.settings.lifecycle && !leavesNothing) {
      await this.lifecycleTimer.review(bucket, version.key);
    }
    if (event && bucket.settings.notification) {
      await this.notifier.publish(bucket, { name: event, key: version.key, version }, context);
    }
  }
}

function refusingMarker(located: Located, { action }: RequestContext): Located {
  if (located.version.isDeleteMarker) {
    const method = /^(Head|Put|Delete)/.exec(action)?.[0].toUpperCase() ?? 'GET';
    throw methodNotAllowed(method, 'DeleteMarker', { ...markerHeaders(located.version), Allow: 'DELETE' });
  }
  return located;
}
