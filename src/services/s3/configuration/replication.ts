import type { ReplicationConfiguration } from '@aws-sdk/client-s3';
import Joi from 'joi';
import { listOf, oneOf, parseArn, text } from '../../../conventions/index.js';
import { invalidArgument, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { STORAGE_CLASSES } from '../objects/object-templates.js';
import * as errors from '../s3.errors.js';
import { enabledOrDisabled, tag } from '../s3.schemas.js';
import { newRuleId } from './rule-id.js';

const withStatus = Joi.object({ Status: enabledOrDisabled.required() });

const negation = Joi.object({ Tag: tag, Or: Joi.object({ Tags: listOf(tag) }) });

export const replicationConfiguration = Joi.object({
  Role: Joi.string().required(),
  Rules: listOf(
    withStatus
      .keys({
        ID: text({ max: 255 }),
        Filter: Joi.object({
          Prefix: text(),
          Tag: tag,
          Not: negation,
          And: Joi.object({ Prefix: text(), Tags: listOf(tag), Not: negation }),
        }).oxor('Prefix', 'Tag', 'And'),
        Destination: Joi.object({
          Bucket: Joi.string().required(),
          Metrics: withStatus,
          ReplicationTime: withStatus.keys({ Time: Joi.object().required() }),
          AccessControlTranslation: Joi.object({ Owner: oneOf('Destination').required() }),
          EncryptionConfiguration: Joi.object({ UseSourceMultiRegionKey: withStatus }),
          StorageClass: oneOf(...STORAGE_CLASSES),
        }).required(),
        DeleteMarkerReplication: withStatus,
        ExistingObjectReplication: withStatus,
        SourceSelectionCriteria: Joi.object({ SseKmsEncryptedObjects: withStatus, ReplicaModifications: withStatus }),
      })
      .oxor('Prefix', 'Filter'),
    { min: 1, max: 1000 },
  ).required(),
});

export function validReplication(
  { Role, Rules }: Valid<ReplicationConfiguration>,
  bucket: Bucket,
): ReplicationConfiguration {
  if (bucket.versioning !== 'Enabled') {
    throw errors.replicationNeedsVersioning();
  }
  const rules = Rules.map((rule) => ({ ...rule, ID: rule.ID || newRuleId() }));
  if (new Set(rules.map(({ ID }) => ID)).size < rules.length) {
    throw invalidArgument('Rule Id must be unique');
  }
  for (const { Destination, Filter, DeleteMarkerReplication } of rules) {
    if (parseArn(Destination.Bucket)?.service !== 's3') {
      throw invalidArgument('Invalid ARN', 'Bucket', Destination.Bucket);
    }
    if (Filter && !DeleteMarkerReplication) {
      throw invalidRequest(
        'DeleteMarkerReplication must be specified for this version of Cross Region Replication configuration schema. Please refer to S3 Developer Guide for more information',
      );
    }
  }
  return { Role, Rules: rules };
}
