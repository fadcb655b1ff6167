import { DAY, SECOND } from '../../../platform/index.js';
import { ALL_POSITIONS, encodeKeyPart, type PositionRange } from '../keys/key-encoding.js';
import type { Ordering } from '../tables/ordering.js';
import { attributeOf, type Item } from '../values/attribute-value.js';

/** AWS leaves an item alone whose time lies further back than this. */
const OLDEST_EXPIRY = 5 * 365 * DAY;

const positionAt = (time: number): string => encodeKeyPart({ N: String(time / SECOND) });

/** A hidden index of items by their time to live, so that expiring some costs no scan of all. */
export class ExpiryOrder implements Ordering {
  /** No secondary index can have this name. */
  readonly name = '#ttl';

  constructor(private readonly attribute: string) {}

  entryOf(item: Item, itemPosition: string): { position: string; size: number } | undefined {
    const value = attributeOf(item, this.attribute);
    return value?.N === undefined ? undefined : { position: encodeKeyPart(value) + itemPosition, size: 0 };
  }

  /** In epoch milliseconds; undefined for an item that will never expire. */
  timeOf(item: Item, now: number): number | undefined {
    const time = Math.ceil(Number(attributeOf(item, this.attribute)?.N) * SECOND);
    return Number.isSafeInteger(time) && time >= now - OLDEST_EXPIRY ? time : undefined;
  }

  /** The entries of the items that have expired or will. */
  pendingAt(now: number): PositionRange {
    return { from: positionAt(now - OLDEST_EXPIRY), to: ALL_POSITIONS.to };
  }
}
