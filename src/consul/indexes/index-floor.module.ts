import { Module } from '@nestjs/common';
import { Database } from '../../storage/index.js';
import { IndexStore, SqlIndexStore } from './index.store.js';

/**
 * Raises the index whenever the state is replaced, or a watcher would hang. It loads at start, unlike the rest
 * of Consul: a restore may come before the first request, while clients still hold indexes from the last run.
 */
@Module({ providers: [{ provide: IndexStore, useClass: SqlIndexStore }] })
export class IndexFloorModule {
  constructor(database: Database, indexes: IndexStore) {
    database.onReplace(() => indexes.raiseFloor());
  }
}
