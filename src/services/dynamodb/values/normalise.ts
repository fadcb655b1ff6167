import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { dictionary, isStructure, ServiceError } from '../../../conventions/index.js';
import { invalid, invalidParameter, nestedTooDeeply } from '../dynamodb.errors.js';
import { membersOf, VALUE_TYPES, type Item, type ValueType } from './attribute-value.js';
import { normaliseNumber } from './decimal.js';

export const MAX_NESTING = 32;

const EMPTY_SETS = {
  SS: 'An string set  may not be empty',
  NS: 'An number set  may not be empty',
  BS: 'Binary sets should not be empty',
};

/** A checked copy of a caller's item, with each number in its one spelling. */
export function normaliseItem(item: unknown, depth = 1): Item {
  if (!isStructure(item)) {
    throw wrongType('M');
  }
  const normal: Item = dictionary();
  for (const name in item) {
    if (name === '') {
      throw invalidParameter('Empty attribute name');
    }
    normal[name] = normaliseValue(item[name], depth);
  }
  return normal;
}

export function normaliseValue(given: unknown, depth = 1): AttributeValue {
  if (depth > MAX_NESTING) {
    throw nestedTooDeeply();
  }
  const value = isStructure(given) ? given : {};
  const type = onlyTypeOf(value);
  const content = value[type];
  switch (type) {
    case 'S':
      return { S: asString(content) };
    case 'N':
      return { N: asNumber(content) };
    case 'B':
      return { B: asBytes(content) };
    case 'BOOL':
      if (typeof content !== 'boolean') {
        throw wrongType(type);
      }
      return { BOOL: content };
    case 'NULL':
      if (content !== true) {
        throw invalidParameter('Null attribute value types must have the value of true');
      }
      return { NULL: true };
    case 'M':
      return { M: normaliseItem(content, depth + 1) };
    case 'L':
      return { L: asList(content).map((element) => normaliseValue(element, depth + 1)) };
    case 'SS':
      return checkedSet(type, { SS: asList(content).map(asString) });
    case 'NS':
      return checkedSet(type, { NS: asList(content).map(asNumber) });
    case 'BS':
      return checkedSet(type, { BS: asList(content).map(asBytes) });
  }
}

/** For the operands of a transaction, where only what an update stores is held to the limit of nesting. */
export const normaliseAtAnyDepth = (given: unknown): AttributeValue => normaliseValue(given, -Infinity);

function onlyTypeOf(value: Record<string, unknown>): ValueType {
  let found: ValueType | undefined;
  for (const member in value) {
    const type = value[member] === undefined ? undefined : VALUE_TYPES.find((known) => known === member);
    if (type && found) {
      throw invalid(
        'Supplied AttributeValue has more than one datatypes set, must contain exactly one of the supported datatypes',
      );
    }
    found ??= type;
  }
  if (!found) {
    throw invalid('Supplied AttributeValue is empty, must contain exactly one of the supported datatypes');
  }
  return found;
}

function checkedSet(type: keyof typeof EMPTY_SETS, set: AttributeValue): AttributeValue {
  const members = membersOf(set) ?? [];
  if (members.length === 0) {
    throw invalidParameter(EMPTY_SETS[type]);
  }
  if (new Set(members).size < members.length) {
    throw invalidParameter(`Input collection [${members.join(', ')}] contains duplicates.`);
  }
  return set;
}

/** The codec has typed what comes over the wire, but not what another service passes. */
function wrongType(type: string): ServiceError {
  return invalidParameter(`An AttributeValue holds something that is not of type ${type}`);
}

function asString(content: unknown): string {
  if (typeof content !== 'string') {
    throw wrongType('S');
  }
  return content.toWellFormed();
}

function asNumber(content: unknown): string {
  return normaliseNumber(typeof content === 'number' ? String(content) : asString(content));
}

function asBytes(content: unknown): Uint8Array {
  if (!ArrayBuffer.isView(content)) {
    throw wrongType('B');
  }
  return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

function asList(content: unknown): unknown[] {
  if (!Array.isArray(content)) {
    throw wrongType('list');
  }
  return content;
}
