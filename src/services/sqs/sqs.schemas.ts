import Joi from 'joi';
import { integer, isReservedTagKey, TAG_CHARACTERS } from '../../conventions/index.js';
import * as errors from './sqs.errors.js';

export const MAX_LISTED_QUEUES = 1000;

export const queueUrl = Joi.string().required();

/** SQS words each range in its own way. */
export function ranged(min: number, max: number, reason: string): Joi.NumberSchema {
  return integer().custom((value: number, { state }) => {
    if (value < min || value > max) {
      throw errors.invalidValue(value, String(state.path?.at(-1)), reason);
    }
    return value;
  });
}

export const maxResults = ranged(1, MAX_LISTED_QUEUES, 'MaxResults must be an integer between 1 and 1000.');

export function assertValidTagKey(key: string): void {
  if (key.length < 1 || key.length > 128) {
    throw errors.invalidTagKey();
  }
}

function assertValidTag(key: string, value: string): void {
  assertValidTagKey(key);
  if (value.length > 256) {
    throw errors.invalidParameter('Tag values must be between 0 and 256 characters in length.');
  }
  if (!TAG_CHARACTERS.test(key + value)) {
    throw errors.invalidParameter(
      'Tags may only contain unicode letters, digits, whitespace, or one of these symbols: _ . : / = + - @',
    );
  }
  if (isReservedTagKey(key)) {
    throw errors.invalidParameter('Tag keys must not start with the reserved prefix aws:.');
  }
}

export const tags = Joi.object().custom((map: Record<string, string>) => {
  Object.entries(map).forEach(([key, value]) => assertValidTag(key, value));
  return map;
});
