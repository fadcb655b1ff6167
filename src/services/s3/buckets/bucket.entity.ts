import type {
  AbacStatus,
  AccelerateConfiguration,
  BucketVersioningStatus,
  DefaultStorageClassConfiguration,
  LoggingEnabled,
  ObjectLockConfiguration,
  ObjectOwnership,
  PublicAccessBlockConfiguration,
  ReplicationConfiguration,
  RequestPaymentConfiguration,
  ServerSideEncryptionRule,
  VersioningConfiguration,
} from '@aws-sdk/client-s3';
import { partitionOf, type Tag } from '../../../conventions/index.js';
import type { S3Bucket } from '../../../generated/prisma/client.js';
import type { AclGrant } from '../access/acl.js';
import type { CorsRule } from '../http-contract.js';
import type { Lifecycle } from '../lifecycle/lifecycle-configuration.js';
import type { Notifications } from '../notifications/notification-configuration.js';
import * as errors from '../s3.errors.js';
import { wholeSeconds } from '../s3.schemas.js';
import type { Website } from '../website/website-configuration.js';

export interface GuardSettings {
  ownership?: ObjectOwnership;
  publicAccessBlock?: PublicAccessBlockConfiguration;
  /** Whether uploads with SSE-C are refused. */
  blocksCustomerKeys?: boolean;
}

export interface BucketSettings extends GuardSettings {
  /** What AWS gave the bucket at creation, and the user has neither replaced nor deleted. */
  defaults?: GuardSettings;
  abac?: AbacStatus;
  accelerate?: AccelerateConfiguration;
  cors?: CorsRule[];
  defaultStorageClass?: DefaultStorageClassConfiguration;
  encryption?: ServerSideEncryptionRule;
  grants?: AclGrant[];
  /** Created with the constraint `EU`, which S3 reports back in place of eu-west-1. */
  isInLegacyEurope?: true;
  lifecycle?: Lifecycle;
  logging?: LoggingEnabled;
  notification?: Notifications;
  objectLock?: ObjectLockConfiguration;
  policy?: string;
  replication?: ReplicationConfiguration;
  requestPayment?: RequestPaymentConfiguration;
  tags?: Tag[];
  versioning?: VersioningConfiguration;
  website?: Website;
}

export function bucketArn(region: string, name: string): string {
  return `arn:${partitionOf(region)}:s3:::${name}`;
}

/** The only dates among the settings are those of lifecycle rules. */
const reviveDate = (name: string, value: unknown): unknown => (name === 'Date' ? new Date(value as string) : value);

export class Bucket {
  readonly id: string;
  readonly name: string;
  readonly accountId: string;
  readonly region: string;
  readonly createdAt: Date;
  readonly arn: string;
  readonly settings: Readonly<BucketSettings>;
  /** The settings with the defaults filled in. */
  readonly reported: Readonly<BucketSettings>;

  constructor(row: S3Bucket) {
    this.id = row.id;
    this.name = row.name;
    this.accountId = row.accountId;
    this.region = row.region;
    this.createdAt = new Date(wholeSeconds(row.createdAt.getTime()));
    this.arn = bucketArn(row.region, row.name);
    this.settings = JSON.parse(row.settings, reviveDate) as BucketSettings;
    this.reported = { ...this.settings.defaults, ...this.settings };
  }

  /** Undefined if versioning was never enabled. */
  get versioning(): BucketVersioningStatus | undefined {
    return this.settings.versioning?.Status;
  }

  /** A setting, or AWS's error for a bucket that lacks it. */
  configured<Name extends errors.OptionalSetting>(name: Name): NonNullable<BucketSettings[Name]> {
    const value = this.reported[name];
    if (value === undefined) {
      throw errors.notConfigured(name, { BucketName: this.name });
    }
    return value;
  }

  /** A bucket that was never versioned shows no version ids. */
  shownVersionId({ versionId }: { versionId: string }): string | undefined {
    return this.versioning && versionId;
  }
}
