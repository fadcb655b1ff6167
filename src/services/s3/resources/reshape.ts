import { isObject, mapChildren, type Json, type JsonObject } from '../../../conventions/json.js';

/** Renames keys at every depth: most of a bucket's properties are S3's own structures under other names. */
export function renamed(value: Json, names: Record<string, string>): Json {
  const inner = mapChildren(value, (child) => renamed(child, names));
  if (!isObject(inner)) {
    return inner;
  }
  return Object.fromEntries(
    Object.entries(inner).map(([key, child]) => [(Object.hasOwn(names, key) && names[key]) || key, child]),
  );
}

export const objectOf = (value: Json | undefined): JsonObject => (isObject(value) ? value : {});

/** A lone item counts as a list of one. */
export const itemsOf = (value: Json | undefined): Json[] =>
  Array.isArray(value) ? value : value === undefined ? [] : [value];

/** S3 takes one condition as it is, and several under `And`. */
export function filterOf({ TagFilters, ...others }: Record<string, Json | undefined>): object | undefined {
  const tags = itemsOf(TagFilters);
  const count = tags.length + Object.values(others).filter((value) => value !== undefined).length;
  if (count > 1) {
    return { And: { ...others, Tags: tags.length > 0 ? tags : undefined } };
  }
  return count === 0 ? undefined : { ...others, Tag: tags[0] };
}
