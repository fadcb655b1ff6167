import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { dictionary } from '../../../conventions/index.js';
import { mapAttributes, membersOf, scalarText, setLike, type Item } from './attribute-value.js';

// Items are stored as they travel: JSON, with binaries in base64.

function itemWithBase64(item: Item): object {
  return dictionary(Object.entries(item).map(([name, value]) => [name, withBase64(value)]));
}

function withBase64(value: AttributeValue): unknown {
  if (value.M) {
    return { M: itemWithBase64(value.M) };
  }
  if (value.L) {
    return { L: value.L.map(withBase64) };
  }
  if (value.BS) {
    return { BS: membersOf(value) };
  }
  return value.B ? { B: scalarText(value) } : value;
}

function withBytes(value: AttributeValue): AttributeValue {
  if (value.M) {
    return { M: mapAttributes(value.M, withBytes) };
  }
  if (value.L) {
    return { L: value.L.map(withBytes) };
  }
  if (value.BS) {
    return setLike(value, value.BS.map(String));
  }
  return value.B === undefined ? value : { B: Buffer.from(String(value.B), 'base64') };
}

function holdsBinary({ B, BS, L, M }: AttributeValue): boolean {
  return B !== undefined || BS !== undefined || ((M ? Object.values(M) : L)?.some(holdsBinary) ?? false);
}

export function itemToJson(item: Item): string {
  return JSON.stringify(holdsBinary({ M: item }) ? itemWithBase64(item) : item);
}

const HOLDS_BINARY = /\{"B(?:":"|S":\[)/;

export function itemFromJson(json: string): Item {
  const item = JSON.parse(json) as Item;
  return HOLDS_BINARY.test(json) ? mapAttributes(item, withBytes) : item;
}
