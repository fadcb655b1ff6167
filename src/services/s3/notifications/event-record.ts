import type { RequestContext } from '../../../conventions/index.js';
import { customerIdOf } from '../access/owner.js';
import { Bucket } from '../buckets/bucket.entity.js';
import { encodeKey } from '../listing/listing-view.js';
import { NULL_VERSION, sequenceText, type ObjectVersion } from '../objects/object.entity.js';
import type { EventName } from './notification-configuration.js';

/** What happened to a key. A delete that found nothing has no version. */
export interface ObjectChange {
  name: EventName;
  key: string;
  version?: ObjectVersion;
  annotation?: { name: string; size?: number; eTag?: string };
}

export interface ObjectEvent extends ObjectChange {
  bucket: Bucket;
  time: Date;
  sequence: number;
}

const EVENT_VERSION = '2.5';
const SEQUENCED = /^(ObjectCreated|ObjectRemoved|ObjectRestore|Lifecycle)/;
const SIZED = /^(ObjectCreated|ObjectRestore|LifecycleTransition)/;
const SERVICE_NAME = 's3.amazonaws.com';

function furtherData({ name, version }: ObjectEvent): object {
  if (name === 'ObjectRestore:Completed' && version?.restoredUntil) {
    const restoreEventData = {
      lifecycleRestorationExpiryTime: new Date(version.restoredUntil).toISOString(),
      lifecycleRestoreStorageClass: version.storageClass,
    };
    return { glacierEventData: { restoreEventData } };
  }
  return name === 'LifecycleTransition'
    ? { lifecycleEventData: { transitionEventData: { destinationStorageClass: version?.storageClass } } }
    : {};
}

function describeObject({ name, key, version, bucket, sequence }: ObjectEvent): object {
  const isRemoval = name === 'ObjectRemoved:Delete' || name === 'LifecycleExpiration:Delete';
  const isNewNullVersion = version?.versionId === NULL_VERSION && name.startsWith('ObjectCreated');
  return {
    key: encodeKey(key),
    size: SIZED.test(name) ? version?.size : undefined,
    eTag: isRemoval ? undefined : version?.etag,
    versionId: version && !isNewNullVersion ? bucket.shownVersionId(version) : undefined,
    sequencer: SEQUENCED.test(name) ? sequenceText(sequence).toUpperCase().padStart(18, '0') : undefined,
  };
}

export function eventRecord(
  event: ObjectEvent,
  configurationId: string | undefined,
  { principal, http, requestId }: RequestContext,
): object {
  const { name, bucket, annotation } = event;
  return {
    eventVersion: EVENT_VERSION,
    eventSource: 'aws:s3',
    awsRegion: bucket.region,
    eventTime: event.time.toISOString(),
    eventName: name,
    userIdentity: { principalId: principal.kind === 'service' ? principal.userId : `AWS:${principal.userId}` },
    requestParameters: { sourceIPAddress: http?.socket.remoteAddress ?? SERVICE_NAME },
    responseElements: { 'x-amz-request-id': requestId, 'x-amz-id-2': requestId },
    s3: {
      s3SchemaVersion: '1.0',
      configurationId,
      bucket: { name: bucket.name, ownerIdentity: { principalId: customerIdOf(bucket.accountId) }, arn: bucket.arn },
      object: describeObject(event),
      objectAnnotation: annotation && [annotation],
    },
    ...furtherData(event),
  };
}
