import type { JsonObject } from '../../../conventions/json.js';
import { RESOURCE_DEFINITIONS } from '../../../generated/resource-definitions.js';
import { matchesWildcard } from '../../../policy/index.js';

export const RESOURCE_TYPES = new Map(Object.entries(RESOURCE_DEFINITIONS));

/** Of a type without a provider nothing is known, so any attribute passes. */
export function hasAttribute(type: string, attribute: string): boolean {
  return RESOURCE_TYPES.get(type)?.attributes.some((pattern) => matchesWildcard(pattern, attribute)) ?? true;
}

export function mayChangeInPlace(type: string, attribute: string): boolean {
  return RESOURCE_TYPES.get(type)?.changingAttributes?.some((pattern) => matchesWildcard(pattern, attribute)) ?? false;
}

/** For a `property` that differs between `after` and `before`. */
export function requiresReplacement(type: string, property: string, after: JsonObject, before: JsonObject): boolean {
  const { replacedBy = [], replacedWhen = {} } = RESOURCE_TYPES.get(type) ?? {};
  const isReplaced = Object.hasOwn(replacedWhen, property) ? replacedWhen[property] : undefined;
  return replacedBy.includes(property) || (isReplaced?.(after, before) ?? false);
}
