import Joi from 'joi';
import { isServiceError, TagSet, type Scope, type Tag } from '../../conventions/index.js';
import type { Call, Relay } from '../admin-caller.js';
import { textMapOf, WrittenNumber } from './init-values.js';
import { Provision } from './provision.js';

export interface SeedContext {
  scope: Scope;
  call: Call;
  /** For the calls that the file itself describes. */
  relay: Relay;
  resources: Provision;
  /** Waits for the account's jobs. */
  settled: () => Promise<void>;
  /** Warns that kept state differs from the entry in `what`, and stays as it is. */
  reportDifference: (what: string) => void;
  /** Relative paths start here. */
  folder: string;
  /** Runs `work` unless the state has seen this very entry before. */
  once: (work: () => Promise<unknown>) => Promise<void>;
  /** Blames a failure of `work` on a part of the entry. */
  at: <Result>(path: (string | number)[], work: () => Promise<Result>) => Promise<Result>;
}

/** One section of the init file. Applied again, a seed adds what is missing and overwrites no stored data. */
export interface Seed<Entry> {
  schema: Joi.ObjectSchema;
  apply(entry: Entry, context: SeedContext): Promise<void>;
}

const asWritten = (value: unknown): unknown => (value instanceof WrittenNumber ? value.text : value);

const lenient = Joi.extend(
  {
    type: 'string',
    base: Joi.string(),
    // In YAML, `name: 2024` is a number only because nobody quoted it.
    prepare: (value: unknown) => ({
      value: typeof value === 'number' || typeof value === 'boolean' ? String(value) : asWritten(value),
    }),
  },
  { type: 'number', base: Joi.number(), prepare: (value: unknown) => ({ value: asWritten(value) }) },
) as Joi.Root;

export const words = lenient.string();
export const count = lenient.number().integer();
export const anyValue = Joi.any().invalid(null).messages({ 'any.invalid': 'has no value' });
export const valueMap = Joi.object().pattern(/^/, anyValue).empty(null);
export const flag = Joi.boolean().truthy('yes', 'on').falsy('no', 'off');
export const entriesOf = (entry: Joi.Schema): Joi.ArraySchema => Joi.array().items(entry).empty(null);

export const placed = Joi.object({
  accountId: words.pattern(/^\d{12}$/).messages({ 'string.pattern.base': 'must be twelve digits' }),
  region: words.pattern(/^[a-z][a-z0-9-]*$/).messages({ 'string.pattern.base': 'must be a region such as eu-west-1' }),
});
export const tagged = placed.keys({ tags: valueMap });
export const named = tagged.keys({ name: words.required() });

export function tagListOf(tags: Record<string, unknown> | undefined): Tag[] {
  return TagSet.fromMap(textMapOf(tags)).toList();
}

/** Resolves to undefined where the call is refused with one of `codes`. */
export async function tolerating<Result>(codes: string | string[], call: Promise<Result>): Promise<Result | undefined> {
  try {
    return await call;
  } catch (error) {
    if (isServiceError(error, ...[codes].flat())) {
      return undefined;
    }
    throw error;
  }
}
