import Joi from 'joi';
import { text } from '../conventions/index.js';
import * as errors from './consul.errors.js';
import { MAX_BODY_BYTES } from './consul.limits.js';
import { parseGoDuration } from './go-duration.js';

const MAX_UINT64 = 2n ** 64n - 1n;

/** Takes digits, a safe integer or a bigint, and gives a bigint. */
export function uint64(name: string): Joi.AnySchema {
  return Joi.any().custom((value: unknown) => {
    const isExact = typeof value === 'string' || typeof value === 'bigint' || Number.isSafeInteger(value);
    const digits = isExact ? String(value) : '';
    if (!/^\d{1,20}$/.test(digits) || BigInt(digits) > MAX_UINT64) {
      throw errors.badRequest(`Invalid ${name}`);
    }
    return BigInt(digits);
  });
}

/** Takes a Go duration and gives nanoseconds. */
export function duration(name: string): Joi.StringSchema {
  return Joi.string().custom((value: string) => {
    const nanoseconds = parseGoDuration(value);
    if (nanoseconds === undefined) {
      throw errors.badRequest(`Invalid ${name}`);
    }
    return nanoseconds;
  });
}

/** Takes bytes or text, and gives bytes. */
export const value = Joi.any().custom((given: unknown) => {
  const bytes = typeof given === 'string' ? Buffer.from(given) : given;
  if (!ArrayBuffer.isView(bytes)) {
    throw errors.badRequest('Invalid value: it must be text or bytes');
  }
  if (bytes.byteLength > MAX_BODY_BYTES) {
    throw errors.bodyTooLarge(bytes.byteLength);
  }
  return bytes;
});

export const key = Joi.string().required();
export const prefix = text().default('');
export const sessionId = Joi.string().required();

export const inSpace = Joi.object({ Datacenter: text(), Namespace: text() });

/** One process has no stale replicas, so every mode of consistency reads the same. */
export const readOptions = inSpace
  .keys({ Stale: Joi.boolean(), Consistent: Joi.boolean() })
  .custom((input: { Stale?: boolean; Consistent?: boolean }) => {
    if (input.Stale && input.Consistent) {
      throw errors.conflictingConsistency();
    }
    return input;
  });

export const queryOptions = readOptions.keys({
  Index: uint64('index').empty(''),
  Wait: duration('wait time').empty(''),
});
