import type { AttributeValue, KeySchemaElement } from '@aws-sdk/client-dynamodb';
import Joi from 'joi';
import { isDeepStrictEqual } from 'node:util';
import { dictionary } from '../../../conventions/index.js';
import type { Call } from '../../admin-caller.js';
import type { InitKeyAttribute, InitKeySchema, InitTable } from '../init-resources.js';
import { textOf, WrittenNumber } from '../init-values.js';
import { entriesOf, named, tagListOf, tolerating, words, type Seed } from '../seed.js';

const TABLE = 'AWS::DynamoDB::Table';

const keyAttribute = Joi.alternatives(
  words,
  Joi.object({ name: words.required(), type: Joi.valid('S', 'N', 'B').required() }),
);
const KEYS = { partitionKey: keyAttribute.required(), sortKey: keyAttribute };

const nameOf = (key: InitKeyAttribute): string => (typeof key === 'string' ? key : key.name);

function keySchemaOf({ partitionKey, sortKey }: InitKeySchema): KeySchemaElement[] {
  const sort = sortKey === undefined ? [] : [{ AttributeName: nameOf(sortKey), KeyType: 'RANGE' as const }];
  return [{ AttributeName: nameOf(partitionKey), KeyType: 'HASH' }, ...sort];
}

/** A type that is stated once holds wherever the attribute is a key. */
function keyTypesOf(table: InitTable): Map<string, string> {
  const keys = [table, ...(table.indexes ?? [])].flatMap(({ partitionKey, sortKey }) =>
    [partitionKey, sortKey ?? []].flat(),
  );
  const stated = keys.filter((key) => typeof key !== 'string').map(({ name, type }) => [name, type] as const);
  return new Map([...keys.map((key) => [nameOf(key), 'S'] as const), ...stated]);
}

function definitionOf(table: InitTable): object {
  const indexes = (table.indexes ?? []).map((index) => ({
    IndexName: index.name,
    KeySchema: keySchemaOf(index),
    Projection: { ProjectionType: 'ALL' },
  }));
  return {
    TableName: table.name,
    BillingMode: 'PAY_PER_REQUEST',
    KeySchema: keySchemaOf(table),
    AttributeDefinitions: [...keyTypesOf(table)].map(([AttributeName, AttributeType]) => ({
      AttributeName,
      AttributeType,
    })),
    GlobalSecondaryIndexes: indexes,
    StreamSpecification: table.stream && { StreamViewType: table.stream },
    Tags: tagListOf(table.tags),
  };
}

function attributeValueOf(value: unknown): AttributeValue {
  if (typeof value === 'number' || value instanceof WrittenNumber) {
    return { N: textOf(value) };
  }
  if (typeof value !== 'object') {
    return typeof value === 'boolean' ? { BOOL: value } : { S: textOf(value) };
  }
  if (value === null) {
    return { NULL: true };
  }
  if (ArrayBuffer.isView(value)) {
    return { B: Buffer.from(value.buffer, value.byteOffset, value.byteLength) };
  }
  return Array.isArray(value) ? { L: value.map(attributeValueOf) } : { M: itemOf(value, new Map()) };
}

/** An unquoted 17 under a string key is the text "17". */
function itemOf(plain: object, keyTypes: Map<string, string>): Record<string, AttributeValue> {
  const convert = (name: string, value: unknown): AttributeValue => {
    const converted = attributeValueOf(value);
    if (keyTypes.get(name) === 'B' && converted.S !== undefined) {
      return { B: Buffer.from(converted.S) };
    }
    return keyTypes.get(name) === 'S' && converted.N !== undefined ? { S: converted.N } : converted;
  };
  const members = Object.entries(plain).filter(([, value]) => value !== undefined);
  return dictionary(members.map(([name, value]) => [name, convert(name, value)]));
}

/** With each number in one spelling. */
function comparable(value: AttributeValue | undefined): unknown {
  return JSON.parse(JSON.stringify(value ?? null), (name, part: unknown) =>
    name === 'N' && typeof part === 'string' ? Number(part) : part,
  );
}

/** Attributes that were added since do not count. */
async function holds(call: Call, table: InitTable, item: Record<string, AttributeValue>): Promise<boolean> {
  const keyNames = keySchemaOf(table).map(({ AttributeName }) => AttributeName);
  const Key = Object.fromEntries(Object.entries(item).filter(([name]) => keyNames.includes(name)));
  const { Item: kept = {} } = await call('dynamodb', 'GetItem', { TableName: table.name, Key });
  return Object.entries(item).every(([name, value]) => isDeepStrictEqual(comparable(value), comparable(kept[name])));
}

export const tableSeed: Seed<InitTable> = {
  schema: named.keys({
    ...KEYS,
    indexes: entriesOf(Joi.object({ name: words.required(), ...KEYS })),
    stream: Joi.valid('KEYS_ONLY', 'NEW_IMAGE', 'OLD_IMAGE', 'NEW_AND_OLD_IMAGES'),
    ttlAttribute: words,
    items: entriesOf(Joi.object()),
  }),

  async apply(table, context) {
    const { name: TableName, ttlAttribute: AttributeName, items = [] } = table;
    const { call, resources, at } = context;
    const definition = definitionOf(table);
    const expiring = {
      ...definition,
      TimeToLiveSpecification: AttributeName === undefined ? undefined : { Enabled: true, AttributeName },
    };
    const kept = await resources.find(TABLE, TableName);
    // Time to live is the one part of a definition that is added to a kept table.
    if (kept && !kept.properties.TimeToLiveSpecification) {
      await resources.update(TABLE, kept, expiring, definition);
    }
    await resources.createUnlessKept(TABLE, TableName, expiring);
    const keyTypes = keyTypesOf(table);
    const ifMissing = {
      ConditionExpression: 'attribute_not_exists(#key)',
      ExpressionAttributeNames: { '#key': nameOf(table.partitionKey) },
    };
    const differing = [];
    for (const [position, item] of items.entries()) {
      const put = { TableName, Item: itemOf(item, keyTypes), ...ifMissing };
      const isNew = await at(['items', position], () =>
        tolerating(
          'ConditionalCheckFailedException',
          call('dynamodb', 'PutItem', put).then(() => true),
        ),
      );
      differing.push(...(isNew || (await holds(call, table, put.Item)) ? [] : [position]));
    }
    if (differing.length > 0) {
      context.reportDifference(`${differing.length} of its items, first in items[${differing[0] ?? 0}]`);
    }
  },
};
