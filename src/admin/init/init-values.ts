import { dictionary } from '../../conventions/index.js';

/** A number that JavaScript would spell differently, such as `1.10` or one of twenty digits. */
export class WrittenNumber {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

/** A scalar as it was written; anything else as JSON. */
export function textOf(value: unknown): string {
  if (value instanceof WrittenNumber) {
    return value.text;
  }
  return typeof value === 'string' ? value : jsonOf(value);
}

function jsonOf(value: unknown): string {
  if (value instanceof WrittenNumber && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(value.text)) {
    return value.text;
  }
  if (Array.isArray(value)) {
    return `[${value.map((item) => jsonOf(item ?? null)).join(',')}]`;
  }
  if (typeof value !== 'object' || value === null || 'toJSON' in value) {
    return JSON.stringify(value);
  }
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([name, member]) => `${JSON.stringify(name)}:${jsonOf(member)}`).join(',')}}`;
}

/** As `textMapOf`, for settings. Tools that write JSON often spell sixty `60.0`, which no service takes for a whole number. */
export function settingsOf(values: Record<string, unknown> = {}): Record<string, string> {
  const textOfSetting = (name: string, value: unknown): string =>
    value instanceof WrittenNumber && name !== 'DisplayName' ? String(value.toJSON()) : textOf(value);
  return dictionary(Object.entries(values).map(([name, value]) => [name, textOfSetting(name, value)]));
}

export function textMapOf(values: Record<string, unknown> = {}): Record<string, string> {
  return dictionary(Object.entries(values).map(([name, value]) => [name, textOf(value)]));
}
