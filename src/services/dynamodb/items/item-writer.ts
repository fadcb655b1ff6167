import { Injectable } from '@nestjs/common';
import { ExpiryTimer } from '../expiry/expiry-timer.js';
import { StreamRecorder } from '../streams/stream-recorder.js';
import { Indexer } from './indexer.js';
import type { ItemChange } from './item-change.js';
import { ItemWrite } from './item-write.js';
import { ItemStore } from './item.store.js';

/** The one way to change an item: it, its index entries and its stream record share the action's transaction. */
@Injectable()
export class ItemWriter {
  constructor(
    private readonly items: ItemStore,
    private readonly indexer: Indexer,
    private readonly recorder: StreamRecorder,
    private readonly expiryTimer: ExpiryTimer,
  ) {}

  async write(write: ItemWrite): Promise<ItemChange> {
    const change = await this.prepare(write);
    await this.commit(change);
    return change;
  }

  /** Works out what a write would do, without doing it. */
  async prepare(write: ItemWrite): Promise<ItemChange> {
    const { table, position } = write;
    const before = await this.items.find(table.id, position);
    return { table, position, before, after: write.resultOn(before) };
  }

  async commit(change: ItemChange, cause?: 'expiry'): Promise<void> {
    const { table, position, before, after } = change;
    if (before === after) {
      return;
    }
    await (after ? this.items.save(table.id, after) : this.items.remove(table.id, position));
    if (table.orderings.length > 0) {
      await this.indexer.follow(change);
    }
    if (table.definition.stream) {
      await this.recorder.record(change, cause);
    }
    if (after && table.expiry) {
      await this.expiryTimer.watch(table, after.item);
    }
  }
}
