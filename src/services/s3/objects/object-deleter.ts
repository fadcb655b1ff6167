import type { DeleteObjectOutput } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import type { EventName } from '../notifications/notification-configuration.js';
import * as errors from '../s3.errors.js';
import { assertDeleteConditions, type DeleteConditions } from './conditions.js';
import { isProtected } from './object-lock.js';
import type { Content, ObjectTemplate, ObjectVersion } from './object.entity.js';
import { ObjectService } from './object.service.js';
import { ObjectStore } from './object.store.js';

export interface Deletion extends DeleteConditions {
  Key: string;
  VersionId?: string;
  BypassGovernanceRetention?: boolean;
}

const NO_CONTENT: Content = {
  size: 0,
  etag: createHash('md5').digest('hex'),
  checksumAlgorithm: null,
  checksumType: null,
  blobId: null,
  body: null,
};

@Injectable()
export class ObjectDeleter {
  constructor(
    private readonly objects: ObjectService,
    private readonly store: ObjectStore,
    private readonly clock: Clock,
  ) {}

  async delete(bucket: Bucket, deletion: Deletion, context: RequestContext): Promise<DeleteObjectOutput> {
    const { Key, VersionId } = deletion;
    const version = await (VersionId === undefined
      ? this.objects.current(bucket, Key)
      : this.store.find(bucket, Key, VersionId));
    assertDeleteConditions(deletion, Key, version);
    if (VersionId === undefined && bucket.versioning) {
      const marker = await this.addMarker(bucket, Key, 'ObjectRemoved:DeleteMarkerCreated', context);
      return { DeleteMarker: true, VersionId: marker.versionId };
    }
    if (version && isProtected(version, this.clock.now(), deletion.BypassGovernanceRetention)) {
      throw errors.objectLocked();
    }
    if (version) {
      await this.objects.remove({ bucket, version }, 'ObjectRemoved:Delete', context);
    }
    if (!version && VersionId === undefined) {
      await this.objects.announceIdleDelete(bucket, Key, context);
    }
    return { DeleteMarker: version?.isDeleteMarker || undefined, VersionId: bucket.versioning && VersionId };
  }

  addMarker(bucket: Bucket, key: string, event: EventName, context: RequestContext): Promise<ObjectVersion> {
    const template: ObjectTemplate = {
      ownerAccountId: context.accountId,
      storageClass: 'STANDARD',
      details: { headers: {}, encryption: {} },
    };
    return this.objects.add(bucket, { key, template, content: NO_CONTENT, isDeleteMarker: true }, event, context);
  }
}
