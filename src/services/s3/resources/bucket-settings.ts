import { unlessEmpty } from '../../../conventions/index.js';
import type { Json } from '../../../conventions/json.js';
import type { ActionOf } from '../../../runtime/index.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { filterOf, itemsOf, objectOf, renamed } from './reshape.js';

/** An action of S3's, and its input but for the bucket. */
export type Request = [action: ActionOf<'s3'>, input?: object];

interface BucketSetting {
  put: (value: Json) => Request;
  /** For when the property is taken out of the template. */
  remove?: Request;
}

interface NamedSetting {
  /** As in `PutBucket…`, and as the member of that action. */
  member: `${'Metrics' | 'IntelligentTiering' | 'Inventory' | 'Analytics'}Configuration`;
  convert: (item: Record<string, Json | undefined>) => object;
}

function lifecycleRule(rule: Json): object {
  const { Id, Prefix, TagFilters, ObjectSizeGreaterThan, ObjectSizeLessThan, ...actions } = objectOf(rule);
  const { ExpirationDate, ExpirationInDays, ExpiredObjectDeleteMarker, Transition, Transitions, ...noncurrent } =
    actions;
  const { NoncurrentVersionExpirationInDays, NoncurrentVersionTransition, NoncurrentVersionTransitions, ...same } =
    noncurrent;
  const Expiration = {
    Date: ExpirationDate,
    Days: ExpirationInDays,
    ExpiredObjectDeleteMarker: ExpiredObjectDeleteMarker || undefined,
  };
  const transitions = (one: Json | undefined, many: Json | undefined, days: string): Json[] | undefined =>
    unlessEmpty(
      [...itemsOf(one), ...itemsOf(many)].map((item) =>
        renamed(item, { TransitionInDays: days, TransitionDate: 'Date' }),
      ),
    );
  return {
    ID: Id,
    Filter: filterOf({ Prefix, TagFilters, ObjectSizeGreaterThan, ObjectSizeLessThan }) ?? { Prefix: '' },
    Expiration: Object.values(Expiration).some((value) => value !== undefined) ? Expiration : undefined,
    Transitions: transitions(Transition, Transitions, 'Days'),
    NoncurrentVersionTransitions: transitions(
      NoncurrentVersionTransition,
      NoncurrentVersionTransitions,
      'NoncurrentDays',
    ),
    NoncurrentVersionExpiration: NoncurrentVersionExpirationInDays && {
      NoncurrentDays: NoncurrentVersionExpirationInDays,
    },
    ...same,
  };
}

function notifications(value: Json): object {
  const names = {
    S3Key: 'Key',
    Rules: 'FilterRules',
    Queue: 'QueueArn',
    Topic: 'TopicArn',
    Function: 'LambdaFunctionArn',
    LambdaConfigurations: 'LambdaFunctionConfigurations',
  };
  const { EventBridgeConfiguration, ...lists } = objectOf(renamed(value, names));
  const withEvents = (item: Json): object => {
    const { Event, ...configuration } = objectOf(item);
    return { ...configuration, Events: itemsOf(Event) };
  };
  const { EventBridgeEnabled = EventBridgeConfiguration !== undefined } = objectOf(EventBridgeConfiguration);
  return {
    ...Object.fromEntries(Object.entries(lists).map(([name, items]) => [name, itemsOf(items).map(withEvents)])),
    EventBridgeConfiguration: EventBridgeEnabled === true || EventBridgeEnabled === 'true' ? {} : undefined,
  };
}

function website(value: Json): object {
  const { IndexDocument, ErrorDocument, ...others } = objectOf(
    renamed(value, { RedirectRule: 'Redirect', RoutingRuleCondition: 'Condition' }),
  );
  return {
    ...others,
    IndexDocument: IndexDocument && { Suffix: IndexDocument },
    ErrorDocument: ErrorDocument && { Key: ErrorDocument },
  };
}

function logging(value: Json, Bucket: Json): object {
  const { DestinationBucketName = Bucket, LogFilePrefix = '', ...others } = objectOf(value);
  return { LoggingEnabled: { ...others, TargetBucket: DestinationBucketName, TargetPrefix: LogFilePrefix } };
}

function cannedAcl(value: Json): string {
  if (typeof value !== 'string') {
    throw failure('AccessControl must be the name of a canned ACL');
  }
  return value.replace(/(?<!^)[A-Z]/g, '-$&').toLowerCase();
}

/** By property, in an order that satisfies S3: ownership before ACLs, versioning before replication and locks. */
export const bucketSettings = (Bucket: string): Record<string, BucketSetting> => ({
  OwnershipControls: {
    put: (OwnershipControls) => ['PutBucketOwnershipControls', { OwnershipControls }],
    remove: ['DeleteBucketOwnershipControls'],
  },
  PublicAccessBlockConfiguration: {
    put: (PublicAccessBlockConfiguration) => ['PutPublicAccessBlock', { PublicAccessBlockConfiguration }],
    remove: ['DeletePublicAccessBlock'],
  },
  AccessControl: {
    put: (value) => ['PutBucketAcl', { ACL: cannedAcl(value) }],
    remove: ['PutBucketAcl', { ACL: 'private' }],
  },
  VersioningConfiguration: {
    put: (VersioningConfiguration) => ['PutBucketVersioning', { VersioningConfiguration }],
    remove: ['PutBucketVersioning', { VersioningConfiguration: { Status: 'Suspended' } }],
  },
  ObjectLockConfiguration: {
    put: (value) => [
      'PutObjectLockConfiguration',
      { ObjectLockConfiguration: { ObjectLockEnabled: 'Enabled', ...objectOf(value) } },
    ],
    remove: ['PutObjectLockConfiguration', { ObjectLockConfiguration: { ObjectLockEnabled: 'Enabled' } }],
  },
  BucketEncryption: {
    put: (value) => [
      'PutBucketEncryption',
      {
        ServerSideEncryptionConfiguration: renamed(value, {
          ServerSideEncryptionConfiguration: 'Rules',
          ServerSideEncryptionByDefault: 'ApplyServerSideEncryptionByDefault',
        }),
      },
    ],
    remove: ['DeleteBucketEncryption'],
  },
  CorsConfiguration: {
    put: (value) => [
      'PutBucketCors',
      {
        CORSConfiguration: renamed(value, {
          CorsRules: 'CORSRules',
          ExposedHeaders: 'ExposeHeaders',
          MaxAge: 'MaxAgeSeconds',
          Id: 'ID',
        }),
      },
    ],
    remove: ['DeleteBucketCors'],
  },
  LifecycleConfiguration: {
    put(value) {
      const { Rules, ...others } = objectOf(value);
      return [
        'PutBucketLifecycleConfiguration',
        { ...others, LifecycleConfiguration: { Rules: itemsOf(Rules).map(lifecycleRule) } },
      ];
    },
    remove: ['DeleteBucketLifecycle'],
  },
  NotificationConfiguration: {
    put: (value) => ['PutBucketNotificationConfiguration', { NotificationConfiguration: notifications(value) }],
    remove: ['PutBucketNotificationConfiguration', { NotificationConfiguration: {} }],
  },
  WebsiteConfiguration: {
    put: (value) => ['PutBucketWebsite', { WebsiteConfiguration: website(value) }],
    remove: ['DeleteBucketWebsite'],
  },
  LoggingConfiguration: {
    put: (value) => ['PutBucketLogging', { BucketLoggingStatus: logging(value, Bucket) }],
    remove: ['PutBucketLogging', { BucketLoggingStatus: {} }],
  },
  AccelerateConfiguration: {
    put: (value) => [
      'PutBucketAccelerateConfiguration',
      { AccelerateConfiguration: renamed(value, { AccelerationStatus: 'Status' }) },
    ],
    remove: ['PutBucketAccelerateConfiguration', { AccelerateConfiguration: { Status: 'Suspended' } }],
  },
  ReplicationConfiguration: {
    put: (value) => [
      'PutBucketReplication',
      { ReplicationConfiguration: renamed(value, { Id: 'ID', TagFilter: 'Tag', TagFilters: 'Tags' }) },
    ],
    remove: ['DeleteBucketReplication'],
  },
  AbacStatus: {
    put: (Status) => ['PutBucketAbac', { AbacStatus: { Status } }],
    remove: ['PutBucketAbac', { AbacStatus: { Status: 'Disabled' } }],
  },
});

const destinationOf = (value: Json | undefined, accountMember: string): object => ({
  S3BucketDestination: renamed(objectOf(value), { BucketArn: 'Bucket', BucketAccountId: accountMember }),
});

/** By property: the lists of configurations that S3 keeps by id. */
export const NAMED_SETTINGS: Record<string, NamedSetting> = {
  MetricsConfigurations: {
    member: 'MetricsConfiguration',
    convert: ({ Id, ...conditions }) => ({ Id, Filter: filterOf(conditions) }),
  },
  IntelligentTieringConfigurations: {
    member: 'IntelligentTieringConfiguration',
    convert: ({ Prefix, TagFilters, ...others }) => ({ ...others, Filter: filterOf({ Prefix, TagFilters }) }),
  },
  InventoryConfigurations: {
    member: 'InventoryConfiguration',
    convert: ({ Destination, Enabled, Prefix, ScheduleFrequency, ...others }) => ({
      ...others,
      Destination: destinationOf(Destination, 'AccountId'),
      IsEnabled: Enabled,
      Filter: filterOf({ Prefix }),
      Schedule: { Frequency: ScheduleFrequency },
    }),
  },
  AnalyticsConfigurations: {
    member: 'AnalyticsConfiguration',
    convert({ Prefix, TagFilters, StorageClassAnalysis, ...others }) {
      const { DataExport } = objectOf(StorageClassAnalysis);
      const exported = DataExport && {
        ...objectOf(DataExport),
        Destination: destinationOf(objectOf(DataExport).Destination, 'BucketAccountId'),
      };
      return { ...others, Filter: filterOf({ Prefix, TagFilters }), StorageClassAnalysis: { DataExport: exported } };
    },
  },
};
