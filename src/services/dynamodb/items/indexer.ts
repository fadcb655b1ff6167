import { Injectable } from '@nestjs/common';
import { ALL_POSITIONS, justAfter } from '../keys/key-encoding.js';
import type { Ordering } from '../tables/ordering.js';
import { Table } from '../tables/table.entity.js';
import type { ItemChange } from './item-change.js';
import { ItemStore } from './item.store.js';

const BACKFILL_BATCH = { limit: 1000, maxBytes: 8 * 1024 * 1024 };

/** Keeps the entries of a table's indexes in step with its items. */
@Injectable()
export class Indexer {
  constructor(private readonly items: ItemStore) {}

  async follow({ table, position, before, after }: ItemChange): Promise<void> {
    for (const ordering of table.orderings) {
      const old = before && ordering.entryOf(before.item, position);
      const entry = after && ordering.entryOf(after.item, position);
      if (old && old.position !== entry?.position) {
        await this.items.removeEntry(table.id, ordering.name, old.position);
      }
      if (entry) {
        await this.items.saveEntry(table.id, { indexName: ordering.name, itemPosition: position, ...entry });
      }
    }
  }

  /** Drops the indexes that the table no longer has, and fills its new ones. */
  async reconcile(previous: Ordering[], table: Table): Promise<void> {
    const absentFrom = (others: Ordering[]) => (ordering: Ordering) =>
      others.every(({ name }) => name !== ordering.name);
    for (const { name } of previous.filter(absentFrom(table.orderings))) {
      await this.items.removeIndex(table.id, name);
    }
    for (const ordering of table.orderings.filter(absentFrom(previous))) {
      await this.backfill(table.id, ordering);
    }
  }

  private async backfill(tableId: string, ordering: Ordering): Promise<void> {
    let range = ALL_POSITIONS;
    for (;;) {
      const batch = await this.items.read({ tableId, range, ...BACKFILL_BATCH });
      if (batch.length === 0) {
        return;
      }
      for (const { item, position } of batch) {
        const entry = ordering.entryOf(item, position);
        if (entry) {
          await this.items.saveEntry(tableId, { indexName: ordering.name, itemPosition: position, ...entry });
        }
        range = { from: justAfter(position), to: range.to };
      }
    }
  }
}
