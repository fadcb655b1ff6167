import type {
  AttributeDefinition,
  AttributeValue,
  KeySchemaElement,
  ScalarAttributeType,
  TableDescription,
} from '@aws-sdk/client-dynamodb';
import { fromBase64 } from '../../format';
import type { Field } from '../../ui/fields';

const TYPES = { S: 'String', N: 'Number', B: 'Binary' };

export interface KeyAttribute {
  name: string;
  type: ScalarAttributeType;
}

/** The partition key, then any sort key, of the table or of one of its indexes. */
export function keyAttributes(table: TableDescription, schema = table.KeySchema): KeyAttribute[] {
  return (schema ?? []).map(({ AttributeName: name = '' }) => ({
    name,
    type: table.AttributeDefinitions?.find(({ AttributeName }) => AttributeName === name)?.AttributeType ?? 'S',
  }));
}

export const describeKey = (key?: KeyAttribute): string | undefined => key && `${key.name} (${TYPES[key.type]})`;

export const indexesOf = (table: TableDescription) => [
  ...(table.GlobalSecondaryIndexes?.map((index) => ({ ...index, kind: 'Global' })) ?? []),
  ...(table.LocalSecondaryIndexes?.map((index) => ({ ...index, kind: 'Local' })) ?? []),
];

export function keyValue({ type }: KeyAttribute, text: string): AttributeValue {
  if (type === 'B') {
    return { B: fromBase64(text) };
  }
  return type === 'N' ? { N: text } : { S: text };
}

export const KEY_FIELDS = {
  partition: { label: 'Partition key', half: true },
  partitionType: { label: 'Partition key type', half: true, options: TYPES },
  sort: { label: 'Sort key', half: true, optional: true },
  sortType: { label: 'Sort key type', half: true, options: TYPES },
} satisfies Record<string, Field>;

export function keyDefinition({ partition, partitionType, sort, sortType }: Record<keyof typeof KEY_FIELDS, string>) {
  const keys = [[partition, partitionType], ...(sort ? [[sort, sortType]] : [])];
  return {
    KeySchema: keys.map(([AttributeName], position): KeySchemaElement => ({
      AttributeName,
      KeyType: position === 0 ? 'HASH' : 'RANGE',
    })),
    AttributeDefinitions: keys.map(([AttributeName, type]): AttributeDefinition => ({
      AttributeName,
      AttributeType: type as ScalarAttributeType,
    })),
  };
}
