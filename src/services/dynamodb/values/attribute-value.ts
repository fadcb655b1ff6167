import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { dictionary } from '../../../conventions/index.js';

export type Item = Record<string, AttributeValue>;

export const VALUE_TYPES = ['S', 'N', 'B', 'BOOL', 'NULL', 'M', 'L', 'SS', 'NS', 'BS'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export function typeOf(value: AttributeValue): ValueType {
  return VALUE_TYPES.find((type) => value[type] !== undefined) ?? 'NULL';
}

/** A stored item is parsed JSON, which inherits `constructor` and the like. */
export function attributeOf(item: Item | undefined, name: string): AttributeValue | undefined {
  return item && Object.hasOwn(item, name) ? item[name] : undefined;
}

export function pickAttributes(item: Item, names: Iterable<string>): Item {
  const picked: Item = dictionary();
  for (const name of names) {
    const value = attributeOf(item, name);
    if (value) {
      picked[name] = value;
    }
  }
  return picked;
}

export function mapAttributes(item: Item, convert: (value: AttributeValue) => AttributeValue): Item {
  return dictionary(Object.entries(item).map(([name, value]) => [name, convert(value)]));
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The members of a set, as strings that are equal when the members are. */
export function membersOf(value: AttributeValue): string[] | undefined {
  return value.SS ?? value.NS ?? value.BS?.map((bytes) => asBuffer(bytes).toString('base64'));
}

/** A set of the same type as `model`, from what `membersOf` gives. */
export function setLike(model: AttributeValue, members: string[]): AttributeValue {
  if (model.BS) {
    return { BS: members.map((member) => Buffer.from(member, 'base64')) };
  }
  return model.NS ? { NS: members } : { SS: members };
}

/** A string, number or binary as AWS's messages show it, and as `membersOf` does. */
export function scalarText(value: AttributeValue): string | undefined {
  return value.S ?? value.N ?? (value.B && asBuffer(value.B).toString('base64'));
}
