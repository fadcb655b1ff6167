import Joi from 'joi';
import { integer, listOf, oneOf, text } from '../../../conventions/index.js';
import * as errors from '../s3.errors.js';
import { enabledOrDisabled, tag } from '../s3.schemas.js';

export interface ConfigurationKind {
  name: 'Analytics' | 'IntelligentTiering' | 'Inventory' | 'Metrics';
  schema: Joi.ObjectSchema;
}

const identified = Joi.object({ Id: text({ min: 1, max: 64 }).required() });
const filter = Joi.object({ Prefix: text(), Tag: tag, And: Joi.object({ Tags: listOf(tag) }) }).oxor(
  'Prefix',
  'Tag',
  'And',
  'AccessPointArn',
);

const bucketArn = text().custom((arn: string) => {
  if (!/^arn:[\w-]+:s3:::./.test(arn)) {
    throw errors.invalidDestinationBucket();
  }
  return arn;
});

const destination = (...formats: string[]): Joi.Schema =>
  Joi.object({
    S3BucketDestination: Joi.object({
      Bucket: bucketArn.required(),
      Format: oneOf(...formats).required(),
      Encryption: Joi.object({ SSEKMS: Joi.object({ KeyId: text().required() }) }),
    }).required(),
  }).required();

const tiering = Joi.object({
  AccessTier: oneOf('ARCHIVE_ACCESS', 'DEEP_ARCHIVE_ACCESS').required(),
  Days: integer({ max: 730 })
    .required()
    .when('AccessTier', { is: 'ARCHIVE_ACCESS', then: Joi.number().min(90), otherwise: Joi.number().min(180) }),
});

const inventoryField = oneOf(
  'BucketKeyStatus',
  'ChecksumAlgorithm',
  'ETag',
  'EncryptionStatus',
  'IntelligentTieringAccessTier',
  'IntelligentTieringReferenceDate',
  'IsMultipartUploaded',
  'LastModifiedDate',
  'LifecycleExpirationDate',
  'ObjectAccessControlList',
  'ObjectLockEventHoldDuration',
  'ObjectLockEventHoldStatus',
  'ObjectLockLegalHoldStatus',
  'ObjectLockMode',
  'ObjectLockRetainUntilDate',
  'ObjectOwner',
  'ReplicationStatus',
  'Size',
  'StorageClass',
);

/** The configurations of which a bucket has many, each with an id. Their actions and members are named by rule. */
export const CONFIGURATION_KINDS: ConfigurationKind[] = [
  {
    name: 'Analytics',
    schema: identified.keys({
      Filter: filter,
      StorageClassAnalysis: Joi.object({
        DataExport: Joi.object({ OutputSchemaVersion: oneOf('V_1').required(), Destination: destination('CSV') }),
      }).required(),
    }),
  },
  {
    name: 'IntelligentTiering',
    schema: identified.keys({
      Filter: filter,
      Status: enabledOrDisabled.required(),
      Tierings: listOf(tiering, { min: 1 }).unique('AccessTier').required(),
    }),
  },
  {
    name: 'Inventory',
    schema: identified.keys({
      Destination: destination('CSV', 'ORC', 'Parquet'),
      IsEnabled: Joi.boolean().required(),
      Filter: Joi.object({ Prefix: text().required() }),
      IncludedObjectVersions: oneOf('All', 'Current').required(),
      OptionalFields: listOf(inventoryField),
      Schedule: Joi.object({ Frequency: oneOf('Daily', 'Weekly').required() }).required(),
    }),
  },
  { name: 'Metrics', schema: identified.keys({ Filter: filter }) },
];

export function namedConfigurationActions(verb: 'Put' | 'Get' | 'Delete' | 'List'): string[] {
  return CONFIGURATION_KINDS.map(({ name }) => `${verb}Bucket${name}Configuration${verb === 'List' ? 's' : ''}`);
}

/** `MetricsConfiguration` for `GetBucketMetricsConfiguration`: the member that holds the document. */
export function configurationMemberOf(action: string): string {
  return action.replace(/^\w+?Bucket|s$/g, '');
}
