import { Module, type DynamicModule } from '@nestjs/common';
import { ClockStore } from '../platform/clock.js';
import { BackgroundWork } from '../platform/index.js';
import type { Backend } from './backend.js';
import { Blobs } from './blobs.js';
import { ChangeSignals } from './change-signals.js';
import { SqlClockStore } from './clock.store.js';
import { Database } from './database.js';
import { StateStore } from './state/state.store.js';

export const STORAGE_EXPORTS = [Blobs, ChangeSignals, Database, StateStore];

@Module({})
export class StorageModule {
  static register(backend: Backend): DynamicModule {
    return {
      module: StorageModule,
      global: true,
      providers: [
        { provide: Database, useFactory: () => backend.database },
        { provide: StateStore, useFactory: () => backend.state },
        {
          provide: Blobs,
          inject: [BackgroundWork],
          useFactory: (background: BackgroundWork) => backend.blobs(background),
        },
        { provide: ClockStore, useClass: SqlClockStore },
        ChangeSignals,
      ],
      exports: [...STORAGE_EXPORTS, ClockStore],
    };
  }
}
