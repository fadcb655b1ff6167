import type { MessageAttributeValue } from '@aws-sdk/client-sqs';
import { createHash } from 'node:crypto';
import { dictionary } from '../../../conventions/index.js';
import { invalidParameter } from '../sqs.errors.js';

export type MessageAttributes = Record<string, MessageAttributeValue>;

/** Name, data type, and the value: as text, or for a binary type in base64. */
export type StoredAttribute = [name: string, dataType: string, value: string];

/** Any character that XML 1.0 forbids. */
export const FORBIDDEN_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const MAX_ATTRIBUTES = 10;
const MAX_NAME_LENGTH = 256;
const DATA_TYPE = /^(String|Number|Binary)(\..+)?$/s;
const NUMBER = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE][+-]?\d+)?$/;
const [STRING_TRANSPORT, BINARY_TRANSPORT] = [Buffer.of(1), Buffer.of(2)];

const isBinary = (dataType: string): boolean => dataType.startsWith('Binary');
const bytesOf = ([, dataType, value]: StoredAttribute): Buffer =>
  Buffer.from(value, isBinary(dataType) ? 'base64' : 'utf8');

function assertValidName(name: string): void {
  if (name === '') {
    throw invalidParameter('The request must contain non-empty message (user) attribute names.');
  }
  if (name.length > MAX_NAME_LENGTH) {
    throw invalidParameter(`Message (user) attribute name must be shorter than ${MAX_NAME_LENGTH} Bytes`);
  }
  if (!/^[\p{L}\d_.-]+$/u.test(name)) {
    throw invalidParameter(
      `The message attribute name '${name}' is invalid. Attribute name can contain A-Z, a-z, 0-9, underscore (_), hyphen (-), and period (.) characters.`,
    );
  }
  if (/^(aws|amazon)\./i.test(name)) {
    throw invalidParameter(
      "Message (user) attribute names starting with 'AWS.' or 'Amazon.' are reserved for use by Amazon.",
    );
  }
  if (/^\.|\.\.|\.$/.test(name)) {
    throw invalidParameter(
      'Message (user) attribute names must not start or end with a period, or hold periods in succession.',
    );
  }
}

function isStorableNumber(text: string): boolean {
  const match = NUMBER.exec(text);
  if (!match) {
    return false;
  }
  const digits = `${match[1] ?? ''}${match[2] ?? ''}`.replace(/^0+/, '');
  const magnitude = Math.abs(Number(text));
  return digits === '' || (!/[1-9]/.test(digits.slice(38)) && magnitude >= 1e-128 && magnitude <= 1e126);
}

function assertValidText(name: string, dataType: string, value: string): void {
  if (FORBIDDEN_CHARACTER.test(value)) {
    throw invalidParameter(`Message (user) attribute '${name}' contains invalid binary characters.`);
  }
  if (dataType.startsWith('Number') && !isStorableNumber(value)) {
    throw invalidParameter(`Can't cast the value of message (user) attribute '${name}' to a number.`);
  }
}

function toStored(name: string, attribute: MessageAttributeValue): StoredAttribute {
  const { DataType, StringValue = '', BinaryValue = Buffer.of(), StringListValues, BinaryListValues } = attribute;
  if (!DataType) {
    throw invalidParameter(`The message attribute '${name}' must contain non-empty message attribute type.`);
  }
  if (!DATA_TYPE.test(DataType) || DataType.length > MAX_NAME_LENGTH) {
    throw invalidParameter(
      `The message attribute '${name}' has an invalid message attribute type, the set of supported type prefixes is Binary, Number, and String.`,
    );
  }
  if (StringListValues?.length || BinaryListValues?.length) {
    throw invalidParameter('Message attribute list values in SendMessage operation are not supported.');
  }
  const value = isBinary(DataType) ? Buffer.from(BinaryValue).toString('base64') : StringValue;
  if (value === '') {
    throw invalidParameter(`Message (user) attribute '${name}' must contain a non-empty value of type '${DataType}'.`);
  }
  assertValidText(name, DataType, value);
  return [name, DataType, value];
}

export function storeAttributes(attributes: MessageAttributes = {}): StoredAttribute[] {
  const entries = Object.entries(attributes);
  if (entries.length > MAX_ATTRIBUTES) {
    throw invalidParameter(
      `Number of message attributes [${entries.length}] exceeds the allowed maximum [${MAX_ATTRIBUTES}].`,
    );
  }
  entries.forEach(([name]) => assertValidName(name));
  return entries.map(([name, attribute]) => toStored(name, attribute));
}

export function storeSystemAttributes(attributes: MessageAttributes = {}): StoredAttribute[] {
  return Object.entries(attributes).map(([name, attribute]) => {
    if (name !== 'AWSTraceHeader') {
      throw invalidParameter(`Message system attribute name '${name}' is invalid.`);
    }
    if (attribute.DataType !== 'String') {
      throw invalidParameter(`Message system attribute '${name}' must be of type String.`);
    }
    return toStored(name, attribute);
  });
}

export function describeAttributes(attributes: StoredAttribute[]): MessageAttributes | undefined {
  const describe = (attribute: StoredAttribute): [string, MessageAttributeValue] => {
    const [name, DataType, StringValue] = attribute;
    return [name, isBinary(DataType) ? { DataType, BinaryValue: bytesOf(attribute) } : { DataType, StringValue }];
  };
  return attributes.length === 0 ? undefined : dictionary(attributes.map(describe));
}

/** `All`, `.*` and `*` select every attribute, and `prefix.*` those that start with the prefix. */
export function selectAttributes(attributes: StoredAttribute[], patterns: string[]): StoredAttribute[] {
  const matches = (name: string, pattern: string): boolean =>
    pattern === name ||
    pattern === 'All' ||
    pattern === '*' ||
    (pattern.endsWith('.*') && name.startsWith(pattern.slice(0, -2)));
  return attributes.filter(([name]) => patterns.some((pattern) => matches(name, pattern)));
}

/** Names, types and values all count towards a message's size. */
export function sizeOfAttributes(attributes: MessageAttributes = {}): number {
  return Object.entries(attributes).reduce(
    (size, [name, { DataType = '', StringValue = '', BinaryValue }]) =>
      size + Buffer.byteLength(name + DataType + StringValue) + (BinaryValue?.length ?? 0),
    0,
  );
}

/** The digest that SDKs recompute: attributes by name, each part after its length. */
export function md5OfAttributes(attributes: StoredAttribute[]): string | undefined {
  if (attributes.length === 0) {
    return undefined;
  }
  const digest = createHash('md5');
  const addPart = (part: Buffer): void => {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(part.length);
    digest.update(length).update(part);
  };
  for (const attribute of attributes.toSorted(([left], [right]) => (left < right ? -1 : 1))) {
    const [name, dataType] = attribute;
    addPart(Buffer.from(name));
    addPart(Buffer.from(dataType));
    digest.update(isBinary(dataType) ? BINARY_TRANSPORT : STRING_TRANSPORT);
    addPart(bytesOf(attribute));
  }
  return digest.digest('hex');
}
