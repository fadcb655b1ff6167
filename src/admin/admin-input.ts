import Joi from 'joi';
import type { IncomingMessage } from 'node:http';
import { readBody } from '../protocols/http-message.js';
import { AdminError } from './admin-error.js';

const MAX_BODY_BYTES = 64 * 1024;

/** Whatever its Content-Type says, since `curl -d` calls JSON a form. `whenEmpty` makes the body optional. */
export async function jsonBodyOf(request: IncomingMessage, whenEmpty?: object): Promise<unknown> {
  const body = await readBody(request, MAX_BODY_BYTES);
  try {
    return body.length === 0 && whenEmpty ? whenEmpty : JSON.parse(new TextDecoder().decode(body));
  } catch {
    throw new AdminError('The request body is not valid JSON.');
  }
}

/** Services check their own input, so that the library and the routes refuse alike. */
export function checked<Value>(schema: Joi.AnySchema<Value>, input: unknown): Value {
  const result = schema.validate(input, { errors: { wrap: { label: false } } });
  if (result.error) {
    throw new AdminError(`${result.error.message}.`);
  }
  return result.value;
}

export const accountIdSchema = Joi.string()
  .pattern(/^\d{12}$/)
  .messages({ 'string.pattern.base': 'accountId must be twelve digits' });
