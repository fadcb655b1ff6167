import { Module, type DynamicModule } from '@nestjs/common';
import { ClockStore } from '../platform/clock.js';
import { BlobReferencesStore, SqliteBlobReferencesStore } from './blobs/blob-references.store.js';
import { Blobs } from './blobs/blobs.js';
import { ChangeSignals } from './change-signals.js';
import { SqliteClockStore } from './clock.store.js';
import { Database } from './database.js';
import type { Collections } from './state/collections.js';
import { SqliteStateStore, StateStore } from './state/state.store.js';

export const STORAGE_EXPORTS = [Blobs, ChangeSignals, Database, StateStore];

@Module({})
export class StorageModule {
  static register(database: Database, collections: Collections): DynamicModule {
    return {
      module: StorageModule,
      global: true,
      providers: [
        { provide: Database, useFactory: () => database },
        { provide: BlobReferencesStore, useClass: SqliteBlobReferencesStore },
        { provide: ClockStore, useClass: SqliteClockStore },
        { provide: StateStore, useFactory: () => new SqliteStateStore(database, collections) },
        Blobs,
        ChangeSignals,
      ],
      exports: [...STORAGE_EXPORTS, ClockStore],
    };
  }
}
