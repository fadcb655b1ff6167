import type {
  AttributeDefinition,
  AttributeValue,
  KeySchemaElement,
  KeyType,
  ScalarAttributeType,
} from '@aws-sdk/client-dynamodb';
import type { Valid } from '../../../runtime/index.js';
import { emptyKey, invalidParameter, keyMismatch } from '../dynamodb.errors.js';
import { attributeOf, typeOf, type Item } from '../values/attribute-value.js';
import { sumOf, valueSize } from '../values/size.js';
import { encodeKeyPart, encodePartition } from './key-encoding.js';

export const MAX_PARTITION_KEY_BYTES = 2048;
export const MAX_SORT_KEY_BYTES = 1024;

export interface KeyAttribute {
  name: string;
  type: ScalarAttributeType;
}

export function isEmptyKeyValue(value: AttributeValue): boolean {
  return (value.S ?? value.B)?.length === 0;
}

/** The key of a table or an index. Only a global index may have several attributes in either part. */
export class KeySchema {
  readonly partition: KeyAttribute[];
  readonly sort: KeyAttribute[];
  readonly attributes: KeyAttribute[];
  readonly names: string[];

  constructor(elements: Valid<KeySchemaElement>[], definitions: Valid<AttributeDefinition>[]) {
    const attributesOf = (keyType: KeyType): KeyAttribute[] =>
      elements
        .filter(({ KeyType }) => KeyType === keyType)
        .flatMap(({ AttributeName }) => definitions.filter((definition) => definition.AttributeName === AttributeName))
        .map(({ AttributeName, AttributeType }) => ({ name: AttributeName, type: AttributeType }));
    this.partition = attributesOf('HASH');
    this.sort = attributesOf('RANGE');
    this.attributes = [...this.partition, ...this.sort];
    this.names = this.attributes.map(({ name }) => name);
  }

  /** Whether the item has every attribute of the key, in its type. */
  isPresentIn(item: Item): boolean {
    return this.attributes.every(({ name, type }) => attributeOf(item, name)?.[type] !== undefined);
  }

  positionOf(item: Item): string {
    return encodePartition(valuesOf(this.partition, item)) + valuesOf(this.sort, item).map(encodeKeyPart).join('');
  }

  /** For the `Key` of a request. */
  assertIsKey(key: Item): void {
    this.assertMatches(key);
    this.assertUsable(key);
  }

  assertMatches(key: Item): void {
    if (Object.keys(key).length !== this.attributes.length || !this.isPresentIn(key)) {
      throw keyMismatch();
    }
  }

  /** For an item that is about to be put. */
  assertIsIn(item: Item): void {
    for (const { name, type } of this.attributes) {
      const value = attributeOf(item, name);
      if (!value) {
        throw invalidParameter(`Missing the key ${name} in the item`);
      }
      if (value[type] === undefined) {
        throw invalidParameter(`Type mismatch for key ${name} expected: ${type} actual: ${typeOf(value)}`);
      }
    }
  }

  /** The part of the key that is too long, if any. */
  oversizedPartOf(item: Item): 'partition' | 'sort' | undefined {
    if (sumOf(valuesOf(this.partition, item), valueSize) > MAX_PARTITION_KEY_BYTES) {
      return 'partition';
    }
    return sumOf(valuesOf(this.sort, item), valueSize) > MAX_SORT_KEY_BYTES ? 'sort' : undefined;
  }

  emptyAttributeOf(item: Item): KeyAttribute | undefined {
    return this.attributes.find(({ name }) => {
      const value = attributeOf(item, name);
      return value && isEmptyKeyValue(value);
    });
  }

  assertUsable(item: Item): void {
    const empty = this.emptyAttributeOf(item);
    if (empty) {
      throw emptyKey(empty.type, empty.name);
    }
    const oversized = this.oversizedPartOf(item);
    if (oversized === 'partition') {
      throw invalidParameter(`Size of hashkey has exceeded the maximum size limit of${MAX_PARTITION_KEY_BYTES} bytes`);
    }
    if (oversized === 'sort') {
      throw invalidParameter(
        `Aggregated size of all range keys has exceeded the size limit of ${MAX_SORT_KEY_BYTES} bytes`,
      );
    }
  }
}

export function valuesOf(attributes: KeyAttribute[], item: Item): AttributeValue[] {
  return attributes.map(({ name }) => attributeOf(item, name)).filter((value) => value !== undefined);
}
