import { Table } from '../tables/table.entity.js';
import type { StoredItem } from './item.store.js';

/** For a mere check, `after` is `before`. */
export interface ItemChange {
  table: Table;
  position: string;
  before: StoredItem | undefined;
  after: StoredItem | undefined;
}
