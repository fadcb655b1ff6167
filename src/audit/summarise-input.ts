import { dictionary } from '../protocols/model/shapes.js';

const MAX_TEXT_LENGTH = 1024;
const MAX_VALUES = 200;
const MAX_CHARACTERS = 8192;
const CUT = '…';

/** A small copy of an action's input that is safe to keep and to show. */
export function summariseInput(input: unknown, isSecret: (member: string) => boolean): unknown {
  let values = 0;
  let characters = 0;
  const isFull = (): boolean => values >= MAX_VALUES || characters >= MAX_CHARACTERS;

  function shorten(text: string): string {
    characters += Math.min(text.length, MAX_TEXT_LENGTH);
    return text.length > MAX_TEXT_LENGTH ? text.slice(0, MAX_TEXT_LENGTH) + CUT : text;
  }

  function summariseList(items: unknown[]): unknown[] {
    const summary: unknown[] = [];
    for (const item of items) {
      if (isFull()) {
        return [...summary, CUT];
      }
      summary.push(summarise(item));
    }
    return summary;
  }

  function summariseMembers(members: Record<string, unknown>): object {
    const summary = dictionary();
    for (const name in members) {
      if (isFull()) {
        summary[CUT] = CUT;
        break;
      }
      summary[shorten(name)] = isSecret(name) && members[name] !== undefined ? '<secret>' : summarise(members[name]);
    }
    return summary;
  }

  function summarise(value: unknown): unknown {
    values += 1;
    if (typeof value === 'string' || typeof value === 'bigint') {
      return shorten(String(value));
    }
    if (typeof value !== 'object' || value === null || value instanceof Date) {
      return value;
    }
    if (ArrayBuffer.isView(value)) {
      return `<${value.byteLength} bytes>`;
    }
    if (Symbol.asyncIterator in value) {
      return '<stream>';
    }
    return Array.isArray(value) ? summariseList(value) : summariseMembers(value as Record<string, unknown>);
  }

  return summarise(input);
}
