import Joi from 'joi';
import type { Tag } from '../../conventions/index.js';
import { isSame, type Json, type JsonObject } from '../../conventions/json.js';
import type { Attributes, Existing } from './resource-definition.js';

export interface Tagged {
  Tags: Tag[];
}

/** A map, or the same as JSON text. */
export type Document = object | string;

/** As on AWS, a number or a boolean will do for a string. */
export const string = Joi.alternatives(Joi.string().allow(''), Joi.number().unsafe(), Joi.boolean()).custom((value) =>
  String(value),
);
export const name = string.empty('');
export const flag = Joi.boolean();
export const document = Joi.alternatives(Joi.object(), Joi.string());
export const list = (item: Joi.Schema): Joi.ArraySchema => Joi.array().items(item);
export const strings = list(string);
export const tags = list(Joi.object({ Key: string.required(), Value: string.default('') }));

/** Properties that go to the service as they are. */
export const passedOn = (...names: string[]): Joi.SchemaMap => Object.fromEntries(names.map((key) => [key, Joi.any()]));

export function differs(left: unknown, right: unknown): boolean {
  return !isSame(left as Json, right as Json);
}

export function missingFrom<Item>(kept: Item[] = [], all: Item[] = []): Item[] {
  return all.filter((item) => kept.every((other) => differs(item, other)));
}

/** The members that differ; one that has gone takes its default, or the empty string. */
export function changedMembers(
  after: object,
  before: object,
  defaults: Record<string, unknown> = {},
): [string, unknown][] {
  const names = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return names
    .filter((key) => differs(Reflect.get(after, key), Reflect.get(before, key)))
    .map((key): [string, unknown] => [key, Reflect.get(after, key) ?? defaults[key] ?? '']);
}

/** What `find` gives. */
export function found(physicalId: string, properties: object = {}, attributes: Attributes = {}): Existing<JsonObject> {
  return { physicalId, attributes, properties: properties as JsonObject };
}

/** Leaves alone the tags that others have set. */
export async function retag(
  after: Tag[],
  before: Tag[],
  add: (tags: Tag[]) => Promise<unknown>,
  remove: (keys: string[]) => Promise<unknown>,
): Promise<void> {
  const keysOf = (all: Tag[]): string[] => all.map(({ Key }) => Key);
  const [added, removed] = [missingFrom(before, after), missingFrom(keysOf(after), keysOf(before))];
  if (removed.length > 0) {
    await remove(removed);
  }
  if (added.length > 0) {
    await add(added);
  }
}
