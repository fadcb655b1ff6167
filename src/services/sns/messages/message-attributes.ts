import type { MessageAttributeValue } from '@aws-sdk/client-sns';
import { dictionary, tryParseJson } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import * as errors from '../sns.errors.js';

export type GivenAttributes = Record<string, Valid<MessageAttributeValue>>;

/** As in a notification's envelope: a binary value is in base64. */
export type MessageAttributes = Record<string, { Type: string; Value: string }>;

const MAX_NAME_LENGTH = 256;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const NAME_FAULTS: [pattern: RegExp, message: string][] = [
  [/^$/, 'The request must contain non-empty message attribute names.'],

  [/^\./, "Invalid message attribute name starting with character '.' was found."],
  [/\.$/, "Invalid message attribute name ending with character '.' was found."],
  [/\.\./, "Message attribute name can not have successive '.' character."],
  // AWS.SNS and AWS.MM are how SMS and push messages take their options.
  [
    /^(amazon\.|aws\.(?!sns\.|mm\.))/i,
    "Message attribute names starting with 'AWS.' or 'Amazon.' are reserved for use by Amazon.",
  ],
];

export const isBinary = (type: string): boolean => type.startsWith('Binary');

function assertValidName(name: string): void {
  if (name.length > MAX_NAME_LENGTH) {
    throw errors.invalidMessageAttribute(
      `Length of message attribute name must be less than ${MAX_NAME_LENGTH} bytes.`,
    );
  }
  const foreign = /[^\w.-]/u.exec(name)?.[0].codePointAt(0);
  if (foreign !== undefined) {
    throw errors.invalidMessageAttribute(
      `Invalid non-alphanumeric character '#x${foreign.toString(16).toUpperCase()}' was found in the message attribute name. Can only include alphanumeric characters, hyphens, underscores, or dots.`,
    );
  }

  const fault = NAME_FAULTS.find(([pattern]) => pattern.test(name));
  if (fault) {
    throw errors.invalidMessageAttribute(fault[1]);
  }
}

function readValue(name: string, attribute: Partial<MessageAttributeValue>): MessageAttributes[string] {
  const { DataType: Type = '', StringValue = '', BinaryValue } = attribute;
  const refuse = (fault: string): Error => errors.invalidMessageAttribute(`The message attribute '${name}' ${fault}.`);
  if (!/^(String|Number|Binary)($|\..)/.test(Type)) {
    throw refuse(
      'has an invalid message attribute type, the set of supported type prefixes is Binary, Number, and String',
    );
  }
  const Value = isBinary(Type) ? Buffer.from(BinaryValue ?? []).toString('base64') : StringValue;
  if (Value === '' && (StringValue || BinaryValue?.length)) {
    throw refuse(`with type '${Type}' must use field '${isBinary(Type) ? 'Binary' : 'String'}'`);
  }
  if (Value === '') {
    throw refuse(`must contain non-empty message attribute value for message attribute type '${Type}'`);
  }
  if (StringValue && BinaryValue?.length) {
    throw refuse('has multiple values');
  }
  if (Type.startsWith('Number') && !DECIMAL.test(Value)) {
    throw errors.invalidMessageAttribute(`Could not cast message attribute '${name}' value to number.`);
  }
  return { Type, Value };
}

export function readAttributes(given: GivenAttributes = {}): MessageAttributes | undefined {
  const entries = Object.entries(given);
  entries.forEach(([name]) => assertValidName(name));
  return entries.length === 0 ? undefined : dictionary(entries.map(([name, value]) => [name, readValue(name, value)]));
}

function filterValueOf(type: string, value: string): unknown {
  if (type === 'String.Array') {
    return tryParseJson(value) ?? value;
  }
  return type.startsWith('Number') ? Number(value) : value;
}

/** Filters ignore binary attributes. */
export function filterValuesOf(attributes: MessageAttributes = {}): Record<string, unknown> {
  const entries = Object.entries(attributes).filter(([, { Type }]) => !isBinary(Type));
  return dictionary(entries.map(([name, { Type, Value }]) => [name, filterValueOf(Type, Value)]));
}
