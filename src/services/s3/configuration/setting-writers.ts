import type {
  AbacStatus,
  AccelerateConfiguration,
  CORSConfiguration,
  DefaultStorageClassConfiguration,
  ObjectLockConfiguration,
  OwnershipControls,
  PublicAccessBlockConfiguration,
  RequestPaymentConfiguration,
  ServerSideEncryptionConfiguration,
  Tagging,
  VersioningConfiguration,
} from '@aws-sdk/client-s3';
import Joi from 'joi';
import { listOf, oneOf, type RequestContext } from '../../../conventions/index.js';
import { S3Action } from '../../../generated/actions/s3.js';
import { invalidArgument, invalidRequest, malformedXml } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import { grantsOnlyTo } from '../access/acl.js';
import type { Bucket, BucketSettings } from '../buckets/bucket.entity.js';
import type { StatusOverride } from '../http-contract.js';
import { MANAGED_ENCRYPTIONS } from '../objects/encryption.js';
import { lockConfiguration, validLockConfiguration } from '../objects/object-lock.js';
import * as errors from '../s3.errors.js';
import { enabledOrDisabled, publicAccessBlock, tagging } from '../s3.schemas.js';
import { validBucketTags } from '../tagging.js';
import { validWebsite, websiteConfiguration, type Website } from '../website/website-configuration.js';
import { corsConfiguration, validCorsRules } from './cors.js';

interface SettingWriter extends StatusOverride {
  /** The member of the input that holds the document. */
  member: string;
  schema: Joi.Schema;
  /** Is given a document that has passed `schema`. */
  changes: (document: never, bucket: Bucket, context: RequestContext) => BucketSettings;
}

export const OBJECT_OWNERSHIPS = ['BucketOwnerPreferred', 'ObjectWriter', 'BucketOwnerEnforced'];

const encryptionRule = Joi.object({
  ApplyServerSideEncryptionByDefault: Joi.object({ SSEAlgorithm: oneOf(...MANAGED_ENCRYPTIONS).required() }),
  BlockedEncryptionTypes: Joi.object({ EncryptionType: listOf(oneOf('NONE', 'SSE-C')) }),
});

function changeVersioning(document: VersioningConfiguration, { settings }: Bucket): BucketSettings {
  if (document.Status === undefined) {
    throw errors.missingVersioningStatus();
  }
  if (document.Status === 'Suspended' && settings.objectLock) {
    throw errors.invalidBucketState(
      'An Object Lock configuration is present on this bucket, so the versioning state cannot be changed.',
    );
  }
  if (document.Status === 'Suspended' && settings.replication) {
    throw errors.invalidBucketState(
      'A replication configuration is present on this bucket, so you cannot change the versioning state. To change the versioning state, first delete the replication configuration.',
    );
  }
  return { versioning: { ...settings.versioning, ...document } };
}

function changeEncryption({ Rules: [rule] }: Valid<ServerSideEncryptionConfiguration>): BucketSettings {
  const { SSEAlgorithm, KMSMasterKeyID } = rule?.ApplyServerSideEncryptionByDefault ?? {};
  if (SSEAlgorithm === 'AES256' && KMSMasterKeyID) {
    throw invalidArgument(
      'a KMSMasterKeyID is not applicable if the default sse algorithm is not aws:kms or aws:kms:dsse',
      'ApplyServerSideEncryptionByDefault',
    );
  }
  const blocked = rule?.BlockedEncryptionTypes?.EncryptionType;
  return blocked ? { encryption: rule, blocksCustomerKeys: blocked.includes('SSE-C') } : { encryption: rule };
}

function changeOwnership({ Rules: [rule] }: Valid<OwnershipControls>, bucket: Bucket): BucketSettings {
  if (
    rule?.ObjectOwnership === 'BucketOwnerEnforced' &&
    !grantsOnlyTo([bucket.accountId], bucket.settings.grants ?? [])
  ) {
    throw errors.aclWithEnforcedOwnership();
  }
  return { ownership: rule?.ObjectOwnership };
}

function changeAcceleration(accelerate: AccelerateConfiguration, { name }: Bucket): BucketSettings {
  if (name.includes('.')) {
    throw invalidRequest('S3 Transfer Acceleration is not supported for buckets with periods (.) in their names');
  }
  if (accelerate.Status !== 'Enabled' && accelerate.Status !== 'Suspended') {
    throw malformedXml();
  }
  return { accelerate };
}

/** The actions that set one setting and need nothing but the bucket to check it. */
export const SETTING_WRITERS = new Map<string, SettingWriter>([
  [
    S3Action.PutBucketAbac,
    {
      member: 'AbacStatus',
      schema: Joi.object({ Status: enabledOrDisabled.required() }),
      changes: (abac: AbacStatus) => ({ abac }),
    },
  ],
  [
    S3Action.PutBucketAccelerateConfiguration,
    {
      member: 'AccelerateConfiguration',
      schema: Joi.object(),
      changes: changeAcceleration,
    },
  ],
  [
    S3Action.PutBucketCors,
    {
      member: 'CORSConfiguration',
      schema: corsConfiguration,
      changes: ({ CORSRules }: Valid<CORSConfiguration>) => ({ cors: validCorsRules(CORSRules) }),
    },
  ],
  [
    S3Action.PutBucketDefaultStorageClass,
    {
      member: 'DefaultStorageClassConfiguration',
      schema: Joi.object({ DefaultStorageClass: oneOf('STANDARD', 'INTELLIGENT_TIERING').required() }),
      changes: (defaultStorageClass: DefaultStorageClassConfiguration) => ({ defaultStorageClass }),
    },
  ],
  [
    S3Action.PutBucketEncryption,
    {
      member: 'ServerSideEncryptionConfiguration',
      schema: Joi.object({ Rules: listOf(encryptionRule).length(1).required() }),
      changes: changeEncryption,
    },
  ],
  [
    S3Action.PutBucketOwnershipControls,
    {
      member: 'OwnershipControls',
      schema: Joi.object({
        Rules: listOf(Joi.object({ ObjectOwnership: oneOf(...OBJECT_OWNERSHIPS).required() }))
          .length(1)
          .required(),
      }),
      changes: changeOwnership,
    },
  ],

  [
    S3Action.PutBucketRequestPayment,
    {
      member: 'RequestPaymentConfiguration',
      schema: Joi.object({ Payer: oneOf('Requester', 'BucketOwner').required() }),
      changes: (requestPayment: RequestPaymentConfiguration) => ({ requestPayment }),
    },
  ],
  [
    S3Action.PutBucketTagging,
    {
      member: 'Tagging',
      statusCode: 204,
      schema: tagging.optional(),
      changes: ({ TagSet: tags }: Valid<Tagging>, { settings }, context) => ({
        tags: validBucketTags(tags, settings.tags ?? [], context),
      }),
    },
  ],
  [
    S3Action.PutBucketVersioning,
    {
      member: 'VersioningConfiguration',
      schema: Joi.object({ Status: oneOf('Enabled', 'Suspended'), MFADelete: enabledOrDisabled }),
      changes: changeVersioning,
    },
  ],
  [
    S3Action.PutBucketWebsite,
    {
      member: 'WebsiteConfiguration',
      schema: websiteConfiguration,
      changes: (document: Website) => ({ website: validWebsite(document) }),
    },
  ],
  [
    S3Action.PutObjectLockConfiguration,
    {
      member: 'ObjectLockConfiguration',
      schema: lockConfiguration,
      changes: (document: ObjectLockConfiguration, bucket) => ({
        objectLock: validLockConfiguration(document, bucket),
      }),
    },
  ],
  [
    S3Action.PutPublicAccessBlock,
    {
      member: 'PublicAccessBlockConfiguration',
      schema: publicAccessBlock,
      changes: (block: PublicAccessBlockConfiguration) => ({ publicAccessBlock: block }),
    },
  ],
]);
