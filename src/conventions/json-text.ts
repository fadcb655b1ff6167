import { isStructure } from '../protocols/model/shapes.js';

/** For JSON that a user sent as a string. Undefined if it does not parse. */
export function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function tryParseJsonObject(text: string): Record<string, unknown> | undefined {
  const parsed = tryParseJson(text);
  return isStructure(parsed) ? parsed : undefined;
}
