import { crc32 } from 'node:zlib';
import type { ServiceError } from '../protocols/service-error.js';

/** How most services' requests ask for a page. */
export interface Paging {
  MaxResults?: number;
  NextToken?: string;
}

export interface PageRequest {
  limit: number;
  token?: string;
  invalidToken: () => ServiceError;
  /** For a service whose tokens are standard base64. By default they are safe in a URL. */
  encoding?: TokenEncoding;
}

type TokenEncoding = 'base64' | 'base64url';

export interface Page<Item> {
  items: Item[];
  nextToken?: string;
}

const CHECKSUM_BYTES = 4;

/** Opaque, and checksummed so that a made-up token is refused. */
export function encodeOpaqueToken(position: string, encoding: TokenEncoding = 'base64url'): string {
  const token = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), Buffer.from(position)]);
  token.writeUInt32BE(crc32(position, 1));
  return token.toString(encoding);
}

export function decodeOpaqueToken(token: string, invalidToken: () => ServiceError): string {
  const position = Buffer.from(token, 'base64url').subarray(CHECKSUM_BYTES).toString();
  if (encodeOpaqueToken(position) !== token && encodeOpaqueToken(position, 'base64') !== token) {
    throw invalidToken();
  }
  return position;
}

/** Pages by key, so that items which come or go between pages shift no others. `fetch` gives them in key order. */
export async function fetchPage<Item>(
  { limit, token, invalidToken, encoding }: PageRequest,
  keyOf: (item: Item) => string,
  fetch: (after: string | undefined, take: number) => Promise<Item[]>,
): Promise<Page<Item>> {
  const found = await fetch(token ? decodeOpaqueToken(token, invalidToken) : undefined, limit + 1);
  const items = found.slice(0, limit);
  const last = found.length > limit ? items.at(-1) : undefined;
  return { items, nextToken: last === undefined ? undefined : encodeOpaqueToken(keyOf(last), encoding) };
}

/** Pages a short list that is already in memory, in the order of its unique keys. */
export function pageOf<Item>(request: PageRequest, keyOf: (item: Item) => string, all: Item[]): Promise<Page<Item>> {
  return fetchPage(request, keyOf, async (after) =>
    all
      .filter((item) => after === undefined || keyOf(item) > after)
      .sort((left, right) => (keyOf(left) < keyOf(right) ? -1 : 1)),
  );
}

/** A key that sorts as its number does. */
export function numericKey(position: number): string {
  return String(position).padStart(16, '0');
}

const SCAN_BATCH = 200;

/** Like `fetchPage`, for a filter that the database cannot apply. Reads no further than the page needs. */
export function scanPage<Item>(
  request: PageRequest,
  keyOf: (item: Item) => string,
  matches: (item: Item) => boolean,
  fetch: (after: string | undefined, take: number) => Promise<Item[]>,
): Promise<Page<Item>> {
  return fetchPage(request, keyOf, async (start, wanted) => {
    const found: Item[] = [];
    for (let after = start, take = wanted; ; take = SCAN_BATCH) {
      const batch = await fetch(after, take);
      found.push(...batch.filter(matches));
      const last = batch.at(-1);
      if (last === undefined || batch.length < take || found.length >= wanted) {
        return found;
      }
      after = keyOf(last);
    }
  });
}
