import { invalidArgument, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { StatusOverride } from '../http-contract.js';
import * as errors from '../s3.errors.js';

/** `end` is inclusive. */
export interface ByteRange {
  start: number;
  end: number;
}

const RANGE = /^bytes=(\d*)-(\d*)$/;

export const lengthOf = ({ start, end }: ByteRange): number => end - start + 1;

export const rangeOfPart = ({ start, size }: { start: number; size: number }): ByteRange => ({
  start,
  end: start + size - 1,
});

/** S3 ignores a header that is malformed or asks for several ranges. */
export function parseRange(header: string | undefined, size: number): ByteRange | undefined {
  const [, first = '', last = ''] = (header && RANGE.exec(header)) || [];
  if (header === undefined || first + last === '' || (last !== '' && Number(first) > Number(last))) {
    return undefined;
  }
  const start = first === '' ? Math.max(0, size - Number(last)) : Number(first);
  if (start >= size) {
    throw errors.invalidRange(header, size);
  }
  return { start, end: first === '' || last === '' ? size - 1 : Math.min(Number(last), size - 1) };
}

export function parseCopyRange(header: string | undefined, size: number): ByteRange {
  if (header === undefined) {
    return { start: 0, end: size - 1 };
  }
  const [, first, last] = RANGE.exec(header) ?? [];
  if (!first || !last || Number(first) > Number(last)) {
    throw invalidArgument(
      'The x-amz-copy-source-range value must be of the form bytes=first-last where first and last are the zero-based offsets of the first and last bytes to copy',
      'x-amz-copy-source-range',
      header,
    );
  }
  if (Number(first) > size) {
    throw invalidRequest('The specified copy range is invalid for the source object size');
  }
  if (Number(last) >= size) {
    throw invalidArgument(
      `Range specified is not valid for source object of size: ${size}`,
      'x-amz-copy-source-range',
      header,
    );
  }
  return { start: Number(first), end: Number(last) };
}

export function describeRange(
  range: ByteRange,
  size: number,
): StatusOverride & { ContentLength: number; ContentRange?: string } {
  const ContentLength = lengthOf(range);
  return ContentLength === 0
    ? { ContentLength }
    : { statusCode: 206, ContentLength, ContentRange: `bytes ${range.start}-${range.end}/${size}` };
}
