import type { BackgroundWork } from '../platform/index.js';
import type { Blobs } from './blobs.js';
import type { Database } from './database.js';
import { BlobReferencesStore } from './sqlite/blob-references.store.js';
import { FileBlobs } from './sqlite/file-blobs.js';
import { openDatabase } from './sqlite/open-database.js';
import { SqliteStateStore } from './sqlite/sqlite-state.store.js';
import type { Collections } from './state/collections.js';
import type { StateStore } from './state/state.store.js';

export const isPostgresUrl = (url: string): boolean => /^postgres(ql)?:\/\//.test(url);

/** The parts of storage that each kind of database has its own of. */
export interface Backend {
  database: Database;
  state: StateStore;
  blobs(background: BackgroundWork): Blobs;
}

export async function openBackend(url: string, collections: Collections): Promise<Backend> {
  if (isPostgresUrl(url)) {
    return (await import('./postgres/open-postgres.js')).openPostgres(url, collections);
  }
  const database = await openDatabase(url);
  return {
    database,
    state: new SqliteStateStore(database.connection, collections, () => database.beforeWrite()),
    blobs: (background) => new FileBlobs(database, new BlobReferencesStore(database.connection), background),
  };
}
