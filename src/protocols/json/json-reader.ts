import { isUtf8 } from 'node:buffer';
import { hasTooManyEntries, MAX_ENTRIES } from '../model/entry-limit.js';
import { dictionary, isStructure, type Shape, type Structure, type StructureShape } from '../model/shapes.js';
import { serializationFailed } from '../protocol.errors.js';
import { parseBase64, parseTimestamp } from '../scalars.js';
import type { ServiceError } from '../service-error.js';
import { outlineOf } from './json-outline.js';

/** Well above what any service accepts, so that each gets to refuse in its own words. */
const MAX_DEPTH = 256;
/** Parsed, a value takes up to thirty times the memory of its text. */
const MAX_VALUES = 2_000_000;
/** The longest list that any service takes is one of two-byte values that fills an item of 400 KiB. */
const MAX_MEMBERS = 204_800;
/** A shorter body is cheap to parse, whatever it holds. */
const OUTLINED_FROM_BYTES = 256 * 1024;

const TARGET_NAMES = {
  string: 'String',
  boolean: 'Boolean',
  number: 'Integer',
  timestamp: 'milliseconds since epoch',
  blob: 'Blob',
  document: 'Document',
  list: 'List',
  map: 'Map',
  structure: 'Structure',
};

export function readJsonBody(shape: StructureShape, body: Buffer, tooManyMembers?: () => ServiceError): Structure {
  const json = body.length === 0 ? {} : parse(body, tooManyMembers);
  if (hasTooManyEntries(shape, json, body.length)) {
    throw tooManyEntries();
  }
  return readJson(shape, json);
}

/** Turns parsed JSON into an action's input. Unknown and null members are dropped. */
export function readJson(shape: StructureShape, json: unknown): Structure {
  return readValue(shape, json, 0) as Structure;
}

function tooManyEntries(): ServiceError {
  return serializationFailed(`The lists and maps of the request hold more than ${MAX_ENTRIES} entries.`);
}

function parse(body: Buffer, tooManyMembers = tooManyEntries): unknown {
  if (!isUtf8(body)) {
    throw serializationFailed('The request body is not valid UTF-8.');
  }
  if (body.length >= OUTLINED_FROM_BYTES) {
    assertAffordable(body, tooManyMembers);
  }
  try {
    return JSON.parse(body.toString());
  } catch {
    // The parser's own message quotes the body, which may hold a secret.
    throw serializationFailed('The request body is not valid JSON.');
  }
}

function assertAffordable(body: Buffer, tooManyMembers: () => ServiceError): void {
  const { depth, values, widest } = outlineOf(body);
  if (depth > MAX_DEPTH) {
    throw tooDeep();
  }
  if (values > MAX_VALUES) {
    throw serializationFailed(`The request holds more than ${MAX_VALUES} values.`);
  }
  if (widest > MAX_MEMBERS) {
    throw tooManyMembers();
  }
}

function tooDeep(): ServiceError {
  return serializationFailed(`The request is nested more than ${MAX_DEPTH} levels deep.`);
}

function readValue(shape: Shape, json: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) {
    throw tooDeep();
  }
  const value = convert(shape, json, depth + 1);
  if (value === undefined) {
    throw mismatch(shape, json);
  }
  return value;
}

function convert(shape: Shape, json: unknown, depth: number): unknown {
  switch (shape.type) {
    case 'structure':
      return isStructure(json) ? readStructure(shape, json, depth) : undefined;
    case 'map':
      return isStructure(json) ? readMap(shape.value.shape, json, depth) : undefined;
    case 'list':
      return Array.isArray(json) ? json.map((item) => readValue(shape.item.shape, item, depth)) : undefined;
    case 'blob':
      return typeof json === 'string' ? readBlob(json) : undefined;
    case 'timestamp':
      return typeof json === 'number' || typeof json === 'string' ? parseTimestamp(json) : undefined;
    case 'document':
      return json;
    default:
      return typeof json === shape.type ? json : undefined;
  }
}

function readStructure(shape: StructureShape, json: Structure, depth: number): Structure {
  const structure: Structure = {};
  for (const name in json) {
    const member = (shape.membersByJsonName ?? shape.membersByName).get(name);
    if (member && json[name] !== null) {
      structure[member.name] = readValue(member.shape, json[name], depth);
    }
  }
  return structure;
}

function readMap(valueShape: Shape, json: Structure, depth: number): Structure {
  const map = dictionary();
  for (const key in json) {
    if (json[key] !== null) {
      map[key] = readValue(valueShape, json[key], depth);
    }
  }
  return map;
}

function readBlob(text: string): Buffer {
  const bytes = parseBase64(text);
  if (bytes) {
    return bytes;
  }
  throw serializationFailed(
    text.length % 4 === 0
      ? 'Invalid Base64 character in a binary value'
      : `Base64 encoded length is expected a multiple of 4 bytes but found: ${text.length}`,
  );
}

function mismatch(shape: Shape, json: unknown): ServiceError {
  if (Array.isArray(json)) {
    return serializationFailed('Start of list found where not expected');
  }
  if (isStructure(json)) {
    return serializationFailed('Start of structure or map found where not expected.');
  }
  const token = (typeof json === 'string' || typeof json === 'number' ? typeof json : String(json)).toUpperCase();
  return serializationFailed(`${token}_VALUE cannot be converted to ${TARGET_NAMES[shape.type]}`);
}
