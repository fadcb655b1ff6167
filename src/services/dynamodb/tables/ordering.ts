import type { Item } from '../values/attribute-value.js';

/** Places items in an order other than the table's. */
export interface Ordering {
  readonly name: string;
  /** Undefined for an item that has no place in it. */
  entryOf(item: Item, itemPosition: string): { position: string; size: number } | undefined;
}
