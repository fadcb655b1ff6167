import type { ServerSideEncryptionRule } from '@aws-sdk/client-s3';
import { S3Action } from '../../../generated/actions/s3.js';
import { isPublicPolicy, readPolicy } from '../../../policy/index.js';
import { CLASSIC_REGION } from '../buckets/bucket-name.js';
import type { Bucket } from '../buckets/bucket.entity.js';

const DEFAULT_ENCRYPTION: ServerSideEncryptionRule = { ApplyServerSideEncryptionByDefault: { SSEAlgorithm: 'AES256' } };

const constraintOf = (region: string): string | undefined => (region === CLASSIC_REGION ? undefined : region);

function describeEncryption({ settings, reported }: Bucket): ServerSideEncryptionRule {
  const blocked: ServerSideEncryptionRule = { BlockedEncryptionTypes: { EncryptionType: ['SSE-C'] } };
  return {
    ...DEFAULT_ENCRYPTION,
    BucketKeyEnabled: false,
    ...(reported.blocksCustomerKeys && blocked),
    ...settings.encryption,
  };
}

/** The answer of each action that only reads a setting. */
export const SETTING_READERS = new Map<string, (bucket: Bucket) => object>([
  [S3Action.GetBucketAbac, ({ settings }) => ({ AbacStatus: settings.abac ?? { Status: 'Disabled' } })],
  [S3Action.GetBucketAccelerateConfiguration, ({ settings }) => ({ ...settings.accelerate })],
  [S3Action.GetBucketCors, (bucket) => ({ CORSRules: bucket.configured('cors') })],
  [
    S3Action.GetBucketDefaultStorageClass,
    ({ settings }) => ({
      DefaultStorageClassConfiguration: settings.defaultStorageClass ?? { DefaultStorageClass: 'STANDARD' },
    }),
  ],
  [
    S3Action.GetBucketEncryption,
    (bucket) => ({ ServerSideEncryptionConfiguration: { Rules: [describeEncryption(bucket)] } }),
  ],
  [S3Action.GetBucketLifecycleConfiguration, (bucket) => bucket.configured('lifecycle')],
  [
    S3Action.GetBucketLocation,
    ({ region, settings }) => ({ LocationConstraint: settings.isInLegacyEurope ? 'EU' : constraintOf(region) }),
  ],
  [S3Action.GetBucketLogging, ({ settings }) => ({ LoggingEnabled: settings.logging })],
  [S3Action.GetBucketNotificationConfiguration, ({ settings }) => ({ ...settings.notification })],
  [
    S3Action.GetBucketOwnershipControls,
    (bucket) => ({ OwnershipControls: { Rules: [{ ObjectOwnership: bucket.configured('ownership') }] } }),
  ],
  [S3Action.GetBucketPolicy, (bucket) => ({ Policy: bucket.configured('policy') })],
  [
    S3Action.GetBucketPolicyStatus,
    (bucket) => ({ PolicyStatus: { IsPublic: isPublicPolicy(readPolicy(bucket.configured('policy'))) } }),
  ],
  [S3Action.GetBucketReplication, (bucket) => ({ ReplicationConfiguration: bucket.configured('replication') })],
  [S3Action.GetBucketRequestPayment, ({ settings }) => settings.requestPayment ?? { Payer: 'BucketOwner' }],
  [S3Action.GetBucketTagging, (bucket) => ({ TagSet: bucket.configured('tags') })],
  [S3Action.GetBucketVersioning, ({ settings }) => ({ ...settings.versioning })],
  [S3Action.GetBucketWebsite, (bucket) => bucket.configured('website')],
  [S3Action.GetObjectLockConfiguration, (bucket) => ({ ObjectLockConfiguration: bucket.configured('objectLock') })],
  [
    S3Action.GetPublicAccessBlock,
    (bucket) => ({ PublicAccessBlockConfiguration: bucket.configured('publicAccessBlock') }),
  ],
]);
