import type { KeySchemaElement } from '@aws-sdk/client-dynamodb';
import Joi from 'joi';
import { integer, listOf, oneOf, refused, text } from '../../../conventions/index.js';
import { unsupportedOperation, type Valid } from '../../../runtime/index.js';
import { constraintFailed } from '../dynamodb.errors.js';
import { attributeName, resourceName, tableName } from '../dynamodb.schemas.js';

const units = integer({ min: 1 });

export const billingMode = oneOf('PROVISIONED', 'PAY_PER_REQUEST');

export const attributeDefinitions = listOf(
  Joi.object({ AttributeName: attributeName.required(), AttributeType: oneOf('B', 'N', 'S').required() }),
);

function keySchemaOf(max: number): Joi.ArraySchema {
  const element = Joi.object({ AttributeName: attributeName.required(), KeyType: oneOf('HASH', 'RANGE').required() });
  return listOf(element, { min: 1 })
    .required()
    .custom((elements: Valid<KeySchemaElement>[]) => {
      if (elements.length <= max) {
        return elements;
      }
      const shown = elements.map(
        ({ AttributeName, KeyType }) => `KeySchemaElement(attributeName=${AttributeName}, keyType=${KeyType})`,
      );
      throw constraintFailed(
        'keySchema',
        `[${shown.join(', ')}]`,
        `Member must have length less than or equal to ${max}`,
      );
    });
}

export const keySchema = keySchemaOf(2);

export const throughputMembers = {
  ProvisionedThroughput: Joi.object({ WriteCapacityUnits: units.required(), ReadCapacityUnits: units.required() }),
  OnDemandThroughput: Joi.object({ MaxReadRequestUnits: integer(), MaxWriteRequestUnits: integer() }),
  WarmThroughput: Joi.object({ ReadUnitsPerSecond: units, WriteUnitsPerSecond: units }),
};

export const localIndex = Joi.object({
  IndexName: resourceName.required(),
  KeySchema: keySchema,
  Projection: Joi.object({
    ProjectionType: oneOf('ALL', 'INCLUDE', 'KEYS_ONLY'),
    NonKeyAttributes: listOf(attributeName, { min: 1, max: 20 }),
  }).required(),
});

export const globalIndex = localIndex.keys({ KeySchema: keySchemaOf(8), ...throughputMembers });

export const encryption = Joi.object({
  Enabled: Joi.boolean(),
  SSEType: oneOf('AES256', 'KMS'),
  KMSMasterKeyId: text(),
});

function memberThatNeeds(feature: string): Joi.AnySchema {
  return refused((member) => unsupportedOperation(`local-aws does not implement ${feature}, which ${member} needs.`));
}

export const globalTablesOnly = memberThatNeeds('global tables');
export const vectorIndexesOnly = memberThatNeeds('vector indexes');

/** What CreateTable and UpdateTable share. */
export const settingMembers = {
  TableName: tableName.required(),
  BillingMode: billingMode,
  ...throughputMembers,
  StreamSpecification: Joi.object({
    StreamEnabled: Joi.boolean().required(),
    StreamViewType: oneOf('NEW_IMAGE', 'OLD_IMAGE', 'NEW_AND_OLD_IMAGES', 'KEYS_ONLY'),
  }),
  SSESpecification: encryption,
  TableClass: oneOf('STANDARD', 'STANDARD_INFREQUENT_ACCESS'),
  DeletionProtectionEnabled: Joi.boolean(),
  GlobalTableSettingsReplicationMode: globalTablesOnly,
};
