export type Json = string | number | boolean | null | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isScalar(value: Json | undefined): value is string | number | boolean {
  return value !== undefined && typeof value !== 'object';
}

/** Blind to what every object inherits, such as `constructor`. */
export function memberOf(value: Json | undefined, key: string): Json | undefined {
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

export function childrenOf(value: Json | undefined): Json[] {
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}

/** A child for which `change` gives undefined is left out. */
export function mapChildren(value: Json, change: (child: Json) => Json | undefined): Json {
  if (Array.isArray(value)) {
    return value.map((item) => change(item)).filter((item) => item !== undefined);
  }
  if (!isObject(value)) {
    return value;
  }
  const entries = Object.entries(value).map(([key, child]) => [key, change(child)] as const);
  return Object.fromEntries(entries.filter((entry): entry is [string, Json] => entry[1] !== undefined));
}

export function stringsIn(value: Json): string[] {
  return typeof value === 'string' ? [value] : childrenOf(value).flatMap(stringsIn);
}

export function mapStrings(value: Json, change: (text: string) => string): Json {
  return typeof value === 'string' ? change(value) : mapChildren(value, (child) => mapStrings(child, change));
}

/** To CloudFormation, `60` and `"60"` are the same, and the order of keys does not matter. */
export function isSame(left: Json | undefined, right: Json | undefined): boolean {
  if (isScalar(left) && isScalar(right)) {
    return String(left) === String(right);
  }
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, position) => isSame(item, right[position]));
  }
  return isObject(left) && isObject(right) ? differingKeys(left, right).length === 0 : left === right;
}

export function differingKeys(left: JsonObject, right: JsonObject): string[] {
  const keys = new Set([...Object.keys(left), ...Object.keys(right)]);
  return [...keys].filter((key) => !isSame(memberOf(left, key), memberOf(right, key)));
}
