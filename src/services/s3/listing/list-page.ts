import { prefixEnd } from '../../../storage/index.js';
import { MAX_PAGE_SIZE } from '../s3.schemas.js';

/** The entries of `key` that follow `after` (all of them without it), then those of every later key. */
export interface Position<Tie> {
  key: string;
  after?: Tie;
}

export interface Scan<Tie> {
  from: Position<Tie>;
  /** Exclusive. */
  end: string | undefined;
  take: number;
}

export interface ListingRequest<Tie> {
  prefix: string | undefined;
  delimiter: string | undefined;
  limit: number | undefined;
  /** The last entry of the page before. Without `after`, all of that key. */
  marker: Position<Tie> | undefined;
}

export interface ListingSource<Entry, Tie> {
  scan(scan: Scan<Tie>): Promise<Entry[]>;
  /** What orders the entries of one key, where it can have several. */
  tieOf?: (entry: Entry) => Tie;
}

export interface Listing<Entry> {
  entries: Entry[];
  prefixes: string[];
  /** The page's last entry or common prefix, if more follow. */
  next?: { key: string; entry?: Entry };
}

export function positionAfter<Tie>(key: string, after?: Tie): Position<Tie> {
  return after === undefined ? { key: `${key}\0` } : { key, after };
}

function positionPast(prefix: string): Position<never> | undefined {
  const key = prefixEnd(prefix);
  return key === undefined ? undefined : { key };
}

function commonPrefixOf(key: string, prefix: string, delimiter: string): string | undefined {
  const found = delimiter === '' ? -1 : key.indexOf(delimiter, prefix.length);
  return found === -1 ? undefined : key.slice(0, found + delimiter.length);
}

function startOf<Tie>(marker: Position<Tie> | undefined, prefix: string, delimiter: string): Position<Tie> | undefined {
  if (!marker?.key || Buffer.compare(Buffer.from(marker.key), Buffer.from(prefix)) < 0) {
    return { key: prefix };
  }
  const enclosing = marker.key.startsWith(prefix) ? commonPrefixOf(marker.key, prefix, delimiter) : undefined;
  return enclosing === undefined ? positionAfter(marker.key, marker.after) : positionPast(enclosing);
}

/**
 * One page of keys, versions or uploads. It seeks past each common prefix instead of reading what lies under it,
 * and after a seek its batches start small and double, so a page costs what it returns.
 */
export async function listPage<Entry extends { key: string }, Tie>(
  request: ListingRequest<Tie>,
  source: ListingSource<Entry, Tie>,
): Promise<Listing<Entry>> {
  const { prefix = '', delimiter = '', marker } = request;
  const listing: Listing<Entry> = { entries: [], prefixes: [] };
  const end = prefixEnd(prefix);
  let room = Math.min(request.limit ?? MAX_PAGE_SIZE, MAX_PAGE_SIZE);
  let from = room === 0 ? undefined : startOf(marker, prefix, delimiter);
  let take = delimiter === '' ? room + 1 : 1;
  let last: Listing<Entry>['next'];
  while (from) {
    const batch: Entry[] = await source.scan({ from, end, take });
    const tail = batch.length === take ? batch.at(-1) : undefined;
    from = tail && positionAfter(tail.key, source.tieOf?.(tail));
    take *= 2;
    for (const entry of batch) {
      if (room === 0) {
        return { ...listing, next: last };
      }
      room -= 1;
      const common = commonPrefixOf(entry.key, prefix, delimiter);
      last = common === undefined ? { key: entry.key, entry } : { key: common };
      if (common !== undefined) {
        listing.prefixes.push(common);
        from = positionPast(common);
        take = 1;
        break;
      }
      listing.entries.push(entry);
    }
  }
  return listing;
}
