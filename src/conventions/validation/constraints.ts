import Joi from 'joi';
import { ServiceError } from '../../protocols/service-error.js';

interface Range {
  min?: number;
  max?: number;
}

/**
 * A string as AWS constrains it: empty unless `min` forbids it, with every failed constraint reported.
 * Write `pattern` as the API reference does; it must match the whole value.
 */
export function text({ min = 0, max, pattern }: Range & { pattern?: RegExp } = {}): Joi.StringSchema {
  // Joi stops at an empty string unless its own minimum is 0.
  let schema = Joi.string().min(0);
  if (pattern) {
    const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags);
    schema = schema.pattern(whole, { name: pattern.source.replaceAll('\\/', '/') });
  }
  if (min > 0) {
    schema = schema
      .custom((value: string, helpers) => (value.length < min ? helpers.error('string.min', { limit: min }) : value))
      .meta({ min });
  }
  return max === undefined ? schema : schema.max(max);
}

export function integer({ min, max }: Range = {}): Joi.NumberSchema {
  const schema = Joi.number().integer();
  const floored = min === undefined ? schema : schema.min(min);
  return max === undefined ? floored : floored.max(max);
}

export function oneOf(...values: readonly string[]): Joi.AnySchema {
  return Joi.any().valid(...values);
}

export function listOf(item: Joi.Schema, { min, max }: Range = {}): Joi.ArraySchema {
  const schema = Joi.array().items(item);
  const floored = min === undefined ? schema : schema.min(min);
  return max === undefined ? floored : floored.max(max);
}

/** A member that local-aws refuses whatever it holds. */
export function refused(refusal: (member: string) => ServiceError): Joi.AnySchema {
  return Joi.any()
    .custom((_value, { state }) => {
      throw refusal(String(state.path?.at(-1)));
    })
    .meta({ isRefused: true });
}

export function mapOf(value: Joi.Schema): Joi.ObjectSchema {
  return Joi.object().pattern(/^/, value);
}
