import type Joi from 'joi';
import type { Shape } from '../../protocols/model/shapes.js';
import { ServiceError } from '../../protocols/service-error.js';

/** One failed constraint, in the terms of AWS's validation messages. */
export interface Violation {
  /** Joi's error type, such as `any.required`. */
  type: string;
  /** As in the request: `['Tags', 0, 'Key']`. */
  path: (string | number)[];
  /** As AWS spells it: `tags.1.member.key`. */
  location: string;
  /** As AWS shows it; undefined when it is missing or secret. */
  shownValue: string | undefined;
  constraint: string;
}

const MAX_SHOWN_LENGTH = 4096;
const MAX_REPORTED = 100;

function constraintOf({ type, context = {} }: Joi.ValidationErrorItem): string {
  const { limit = 0, name = '', valids = [] } = context as { limit?: number; name?: string; valids?: unknown[] };
  switch (type) {
    case 'any.required':
      return 'Member must not be null';
    case 'any.only':
      return `Member must satisfy enum value set: [${valids.join(', ')}]`;
    case 'string.empty':
      return 'Member must have length greater than or equal to 1';
    case 'string.min':
    case 'array.min':
    case 'object.min':
    case 'binary.min':
      return `Member must have length greater than or equal to ${limit}`;
    case 'string.max':
    case 'array.max':
    case 'object.max':
    case 'binary.max':
      return `Member must have length less than or equal to ${limit}`;
    case 'number.min':
      return `Member must have value greater than or equal to ${limit}`;
    case 'number.max':
      return `Member must have value less than or equal to ${limit}`;
    case 'string.pattern.name':
      return `Member must satisfy regular expression pattern: ${name}`;
    default:
      return `Member must be a valid ${type.startsWith('number') ? 'integer' : type.replace(/\..*/, '')}`;
  }
}

function show(value: unknown): string {
  if (Array.isArray(value)) {
    return `[${value.slice(0, MAX_SHOWN_LENGTH).map(show).join(', ')}]`;
  }
  if (ArrayBuffer.isView(value)) {
    return `java.nio.HeapByteBuffer[pos=0 lim=${value.byteLength} cap=${value.byteLength}]`;
  }
  if (typeof value === 'object' && value !== null) {
    // Nested members may be secret, so only their names are shown.
    return `{${Object.keys(value).join(', ')}}`;
  }
  return String(value);
}

/** Given the input's shape, it tells the keys of maps, which keep their case, from the names of members. */
export function locationOf(path: (string | number)[], input?: Shape): string {
  let shape = input;
  const spell = (step: string | number): string => {
    const holder = shape;
    if (typeof step === 'number') {
      shape = holder?.type === 'list' ? holder.item.shape : undefined;
      return `${step + 1}.member`;
    }
    if (holder?.type === 'map') {
      shape = holder.value.shape;
      return `${step.slice(0, MAX_SHOWN_LENGTH)}.member`;
    }
    shape = holder?.type === 'structure' ? holder.membersByName.get(step)?.shape : undefined;
    return step.charAt(0).toLowerCase() + step.slice(1, MAX_SHOWN_LENGTH);
  };
  return path.map(spell).join('.');
}

export function toViolation(
  detail: Joi.ValidationErrorItem,
  isSecret: (member: string) => boolean,
  input?: Shape,
): Violation {
  const { type, path } = detail;
  const value: unknown = detail.context?.value;
  const isHidden = value === undefined || path.some((step) => isSecret(String(step)));
  return {
    type,
    path,
    location: locationOf(path, input),
    shownValue: isHidden ? undefined : show(value).slice(0, MAX_SHOWN_LENGTH),
    constraint: constraintOf(detail),
  };
}

function describe({ type, location, shownValue, constraint }: Violation): string {
  const shown = shownValue === undefined ? '' : ` '${shownValue}'`;
  const value = type === 'any.required' ? ' null' : shown;
  return `Value${value} at '${location}' failed to satisfy constraint: ${constraint}`;
}

/** `1 validation error detected: Value 'x' at 'roleName' failed to satisfy constraint: ...` */
export function constraintError(code: string, violations: Violation[]): ServiceError {
  const count = `${violations.length} validation error${violations.length === 1 ? '' : 's'}`;
  return new ServiceError(code, `${count} detected: ${violations.slice(0, MAX_REPORTED).map(describe).join('; ')}`);
}
