import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { fromBase64, toBase64 } from '../../format';
import { indented, JSON_TOKEN, parseObject } from '../../json';

export type Item = Record<string, AttributeValue>;

const listOf = (texts: string[]): string => `[${texts.join(', ')}]`;

/** Numbers keep all their digits. A set looks like a list, and a binary value like its base64. */
export function plainJson(value: AttributeValue): string {
  if (value.M) {
    return `{${Object.entries(value.M)
      .map(([name, member]) => `${JSON.stringify(name)}: ${plainJson(member)}`)
      .join(', ')}}`;
  }
  const members =
    value.L?.map(plainJson) ?? value.NS ?? (value.SS ?? value.BS?.map(toBase64))?.map((text) => JSON.stringify(text));
  return members
    ? listOf(members)
    : (value.N ?? JSON.stringify(value.S ?? value.BOOL ?? (value.B ? toBase64(value.B) : null)));
}

/** Whether plain JSON tells all about the value. */
export function isPlain(value: AttributeValue): boolean {
  return (
    !(value.B ?? value.BS ?? value.SS ?? value.NS) &&
    Object.values<AttributeValue>(value.M ?? value.L ?? {}).every(isPlain)
  );
}

export const toPlainText = (item: Item): string => indented(plainJson({ M: item }));

export const toTypedText = (item: Item): string =>
  JSON.stringify(item, (_name, value: unknown) => (value instanceof Uint8Array ? toBase64(value) : value), 2);

/** The numbers of a JSON text as they are written, each replaced in the text by its position among them. */
function withoutNumbers(text: string): { text: string; numbers: string[] } {
  const numbers: string[] = [];
  return {
    numbers,
    text: text.replace(JSON_TOKEN, (token) => (/^-?\d/.test(token) ? String(numbers.push(token) - 1) : token)),
  };
}

export function parsePlain(source: string): Item {
  parseObject(source, 'An item');
  const { text, numbers } = withoutNumbers(source);
  const revive = (_name: string, value: unknown): AttributeValue => {
    switch (typeof value) {
      case 'string':
        return { S: value };
      case 'number':
        return { N: numbers[value] ?? '' };
      case 'boolean':
        return { BOOL: value };
      default:
        if (value === null) {
          return { NULL: true };
        }
        return Array.isArray(value) ? { L: value as AttributeValue[] } : { M: value as Item };
    }
  };
  return (JSON.parse(text, revive) as AttributeValue.MMember).M;
}

export function parseTyped(text: string): Item {
  parseObject(text, 'An item');
  // An attribute that is named B or BS holds an object, so these can only be type descriptors.
  return JSON.parse(text, (name, value: unknown) => {
    if (name === 'B' && typeof value === 'string') {
      return fromBase64(value);
    }
    return name === 'BS' && Array.isArray(value) ? (value as string[]).map(fromBase64) : value;
  }) as Item;
}
