import Joi from 'joi';
import { integer, listOf, mapOf, oneOf, text } from '../../conventions/index.js';

const NAME_PATTERN = /[a-zA-Z0-9_.-]+/;
const TABLE_NAME = /^(?:arn:[^:]+:dynamodb:[^:]+:\d{12}:table\/)?[a-zA-Z0-9_.-]{3,255}$/;

export const resourceName = text({ min: 3, max: 255, pattern: NAME_PATTERN });
export const resourceArn = text({ min: 1, max: 1283 }).required();
export const backupArn = text({ min: 37, max: 1024 });
export const streamArn = text({ min: 37, max: 1024 });
export const shardId = text({ min: 28, max: 65 });
export const revisionId = text({ min: 1, max: 255 });
export const attributeName = text({ min: 1, max: 255 });

/** A name or an ARN. */
export const tableName = text()
  .meta({ min: 1, max: 1024 })
  .custom((name: string, helpers) => {
    if (TABLE_NAME.test(name)) {
      return name;
    }
    if (name.length < 3) {
      return helpers.error('string.min', { limit: name === '' ? 1 : 3 });
    }
    return name.length > 255
      ? helpers.error('string.max', { limit: 255 })
      : helpers.error('string.pattern.name', { name: NAME_PATTERN.source });
  });

/** Attribute values are checked by `normaliseItem`, in one pass that costs a fraction of Joi's. */
export const attributeMap = Joi.object();

export const returnConsumedCapacity = oneOf('INDEXES', 'TOTAL', 'NONE');
export const returnItemCollectionMetrics = oneOf('SIZE', 'NONE');
export const returnValuesOnFailure = oneOf('ALL_OLD', 'NONE');
export const clientRequestToken = text({ min: 1, max: 36 });
export const attributesToGet = listOf(text({ max: 65535 }), { min: 1 });

const conditionalOperator = oneOf('OR', 'AND');
const comparisonOperator = oneOf(
  'IN',
  'NULL',
  'BETWEEN',
  'LT',
  'NOT_CONTAINS',
  'EQ',
  'GT',
  'NOT_NULL',
  'NE',
  'LE',
  'BEGINS_WITH',
  'GE',
  'CONTAINS',
);

export const legacyConditions = mapOf(
  Joi.object({ ComparisonOperator: comparisonOperator.required(), AttributeValueList: Joi.array() }),
);

/** What PutItem, UpdateItem and DeleteItem share. */
export const writeMembers = {
  TableName: tableName.required(),
  ReturnConsumedCapacity: returnConsumedCapacity,
  ReturnItemCollectionMetrics: returnItemCollectionMetrics,
  ReturnValues: oneOf('ALL_NEW', 'UPDATED_OLD', 'ALL_OLD', 'NONE', 'UPDATED_NEW'),
  ReturnValuesOnConditionCheckFailure: returnValuesOnFailure,
  Expected: mapOf(Joi.object({ ComparisonOperator: comparisonOperator, AttributeValueList: Joi.array() })),
  ConditionalOperator: conditionalOperator,
};

/** What Query and Scan share. */
export const searchMembers = {
  TableName: tableName.required(),
  IndexName: resourceName,
  ReturnConsumedCapacity: returnConsumedCapacity,
  Select: oneOf('SPECIFIC_ATTRIBUTES', 'COUNT', 'ALL_ATTRIBUTES', 'ALL_PROJECTED_ATTRIBUTES'),
  Limit: integer({ min: 1 }),
  AttributesToGet: attributesToGet,
  ConditionalOperator: conditionalOperator,
};

export const statementMembers = {
  Statement: text({ min: 1, max: 8192 }).required(),
  Parameters: Joi.array().min(1),
  ReturnValuesOnConditionCheckFailure: returnValuesOnFailure,
};

export const tagKey = text({ min: 1, max: 128 });

export const tagList = listOf(Joi.object({ Key: tagKey.required(), Value: text({ max: 256 }).required() }));
