import { fetchPage, pageOf, type Page, type PageRequest, type Scope } from '../../conventions/index.js';
import { prefixRange } from '../../storage/index.js';
import * as errors from './iam.errors.js';

export interface Paging {
  Marker?: string;
  MaxItems?: number;
}

export interface PathPaging extends Paging {
  PathPrefix?: string;
}

/** A page's items, and the members with which every IAM response says whether more follow. */
export type Listing<Item> = [items: Item[], continuation: { IsTruncated: boolean; Marker: string | undefined }];

interface NameQuery {
  where: { accountId: string; path: ReturnType<typeof prefixRange>; nameKey: { gt: string | undefined } };
  orderBy: { nameKey: 'asc' };
  take: number;
}

const DEFAULT_MAX_ITEMS = 100;

function requestOf({ Marker, MaxItems = DEFAULT_MAX_ITEMS }: Paging): PageRequest {
  return { limit: MaxItems, token: Marker, invalidToken: errors.invalidMarker };
}

function listingOf<Item>({ items, nextToken }: Page<Item>): Listing<Item> {
  return [items, { IsTruncated: nextToken !== undefined, Marker: nextToken }];
}

export async function listAll<Item>(
  paging: Paging,
  all: Item[],
  keyOf: (item: Item) => string,
): Promise<Listing<Item>> {
  return listingOf(await pageOf(requestOf(paging), keyOf, all));
}

export async function listFetched<Item>(
  paging: Paging,
  keyOf: (item: Item) => string,
  fetch: (after: string | undefined, take: number) => Promise<Item[]>,
): Promise<Listing<Item>> {
  return listingOf(await fetchPage(requestOf(paging), keyOf, fetch));
}

/** Pages an account's rows under a path, by name. */
export function listByName<Row extends { nameKey: string }>(
  { accountId }: Scope,
  paging: PathPaging,
  findMany: (query: NameQuery) => Promise<Row[]>,
): Promise<Listing<Row>> {
  const prefix = prefixRange(paging.PathPrefix);
  return listFetched(paging, byName, (after, take) =>
    findMany({ where: { accountId, path: prefix, nameKey: { gt: after } }, orderBy: { nameKey: 'asc' }, take }),
  );
}

export function byName({ nameKey }: { nameKey: string }): string {
  return nameKey;
}
