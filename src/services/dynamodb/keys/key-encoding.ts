import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import Big from 'big.js';
import { crc32 } from 'node:zlib';
import { prefixEnd } from '../../../storage/index.js';
import { asBuffer } from '../values/attribute-value.js';
import { compareStrings } from '../values/compare.js';
import { MIN_EXPONENT } from '../values/decimal.js';

// A key is stored as a "position": text whose byte order, which is SQLite's, is DynamoDB's order of keys.

/** Ends each part of a key, and sorts before anything that a part holds. */
const END = '\u0001';
const ESCAPE = '\u0002';
const BELOW_SPACE = /[^ -\uffff]/;
const EXPONENT_DIGITS = 3;
const HASHES = 2 ** 32;

/** From `from` up to, but not including, `to`. */
export interface PositionRange {
  from: string;
  to: string;
}

export const ALL_POSITIONS: PositionRange = { from: '', to: '~' };

function encodeNumber(text: string): string {
  const { c: digits, e: exponent, s: sign } = new Big(text);
  if (digits[0] === 0) {
    return '1';
  }
  const magnitude = String(exponent - MIN_EXPONENT).padStart(EXPONENT_DIGITS, '0') + digits.join('');
  // Inverted digits reverse the order; the colon sorts after them, so that -1.2 follows -1.23.
  return sign > 0 ? `2${magnitude}` : `0${magnitude.replace(/\d/g, (digit) => String(9 - Number(digit)))}:`;
}

function escapeControl(character: string): string {
  return character > ESCAPE ? character : ESCAPE + String.fromCharCode(character.charCodeAt(0) + 2);
}

/** What the encodings of all strings or binaries that begin with `value` begin with. */
export function encodePrefix(value: AttributeValue): string {
  if (value.S !== undefined) {
    return BELOW_SPACE.test(value.S) ? value.S.replace(/\p{Cc}/gu, escapeControl) : value.S;
  }
  return value.B ? asBuffer(value.B).toString('hex') : encodeNumber(value.N ?? '0');
}

export function encodeKeyPart(value: AttributeValue): string {
  return encodePrefix(value) + END;
}

function encodeHash(hash: number): string {
  return hash.toString(16).padStart(8, '0');
}

/** Starts with a hash: as on AWS, a Scan meets partitions in no useful order, and its segments are even. */
export function encodePartition(values: AttributeValue[]): string {
  const parts = values.map(encodeKeyPart).join('');
  return encodeHash(crc32(parts)) + parts;
}

export function segmentRange(segment: number, totalSegments: number): PositionRange {
  const start = (index: number): string =>
    index === totalSegments ? ALL_POSITIONS.to : encodeHash(Math.floor((HASHES * index) / totalSegments));
  return { from: start(segment), to: start(segment + 1) };
}

export function startingWith(prefix: string): PositionRange {
  return { from: prefix, to: prefixEnd(prefix) ?? ALL_POSITIONS.to };
}

export function justAfter(position: string): string {
  return position + END;
}

export function isWithin({ from, to }: PositionRange, position: string): boolean {
  return compareStrings(from, position) <= 0 && compareStrings(position, to) < 0;
}
