import { parseArn, tryParseJsonObject, type ServiceError } from '../../conventions/index.js';
import * as errors from './sns.errors.js';

export type Attributes = Partial<Record<string, string>>;
export type Refuse = (reason: string) => ServiceError;

/** Gives the form in which a value is stored. The empty string unsets the attribute. */
export type AttributeRule = (value: string, refuse: Refuse) => string;
export type AttributeRules = ReadonlyMap<string, AttributeRule>;

/** SNS words a refusal by how the attribute came: in a map, or as the one AttributeName of the call. */
export interface AttributeWording {
  invalid: Refuse;
  unknown: (name: string) => ServiceError;
}

export const IN_MAP: AttributeWording = {
  invalid: (reason) => errors.invalidBecause('Attributes', reason),
  unknown: (name) => errors.invalidBecause('Attributes', `Unknown attribute ${name}`),
};

export const BY_NAME: AttributeWording = {
  invalid: errors.invalidParameter,
  unknown: () => errors.invalidParameter('AttributeName'),
};

export const anyText: AttributeRule = (value) => value;

export const flag: AttributeRule = (value, refuse) => {
  if (!/^(true|false)$/i.test(value)) {
    throw refuse(`Invalid value [${value}]. Must be true or false.`);
  }
  return value.toLowerCase();
};

export function satisfying(isValid: (value: string) => boolean, expected: string): AttributeRule {
  return (value, refuse) => {
    if (value !== '' && !isValid(value)) {
      throw refuse(`Invalid value [${value}]. Must be ${expected}.`);
    }
    return value;
  };
}

export const choice = (...values: string[]): AttributeRule =>
  satisfying((value) => values.includes(value), values.join(' or '));

export const between = (min: number, max: number): AttributeRule =>
  satisfying(
    (value) => /^\d+$/.test(value) && Number(value) >= min && Number(value) <= max,
    `an integer between ${min} and ${max}`,
  );

export const arnOf = (service: string): AttributeRule =>
  satisfying((value) => parseArn(value)?.service === service, `an ARN of ${service}`);

export function parseJsonObject(text: string, refuse: Refuse): Record<string, unknown> {
  const parsed = tryParseJsonObject(text);
  if (!parsed) {
    throw refuse(`failed to parse JSON.${text.startsWith('\ufeff') ? ' It starts with a byte order mark.' : ''}`);
  }
  return parsed;
}

/** A JSON document, kept as written. An empty one unsets the attribute. */
export function jsonDocument(check: (document: Record<string, unknown>, refuse: Refuse) => unknown): AttributeRule {
  return (value, refuse) => {
    const document = value === '' ? {} : parseJsonObject(value, refuse);
    if (Object.keys(document).length === 0) {
      return '';
    }
    check(document, refuse);
    return value;
  };
}

export function normalise(rules: AttributeRules, given: Record<string, string>, wording = IN_MAP): Attributes {
  const entries = Object.entries(given).map(([name, value]): [string, string] => {
    const rule = rules.get(name);
    if (!rule) {
      throw wording.unknown(name);
    }
    return [name, rule(value, (reason) => wording.invalid(`${name}: ${reason}`))];
  });
  return Object.fromEntries(entries);
}

/** The attributes that are set, later ones over earlier ones. */
export function merge(...layers: Attributes[]): Record<string, string> {
  const merged = new Map(layers.flatMap((layer) => Object.entries(layer)));
  return Object.fromEntries([...merged].filter((entry): entry is [string, string] => Boolean(entry[1])));
}

export function agreesWith(current: Attributes, given: Attributes): boolean {
  return Object.entries(given).every(([name, value = '']) => (current[name] ?? '') === value);
}
