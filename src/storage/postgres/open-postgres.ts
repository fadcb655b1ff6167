import Sqlite from 'better-sqlite3';
import { MIGRATIONS } from '../../generated/migrations.js';
import type { BackgroundWork } from '../../platform/index.js';
import { StartupError } from '../../platform/startup-error.js';
import type { Backend } from '../backend.js';
import { migrate as migrateSqlite } from '../sqlite/migrations.js';
import type { Collections } from '../state/collections.js';
import { readTableLayouts, type TableLayout } from '../state/table-layout.js';
import { ChunkBlobs } from './chunk-blobs.js';
import { addressOf, connect, type Address } from './connection.js';
import { migrate } from './migrations.js';
import { PostgresDatabase } from './postgres-database.js';
import { PostgresStateStore } from './postgres-state.store.js';

/** The tables are the same on both backends, so an empty SQLite database describes them. */
function describeTables(): { all: TableLayout[]; state: TableLayout[] } {
  const empty = new Sqlite(':memory:');
  migrateSqlite(empty, MIGRATIONS);
  const tables = { all: readTableLayouts(empty, true), state: readTableLayouts(empty) };
  empty.close();
  return tables;
}

export async function openPostgres(url: string, collections: Collections): Promise<Backend> {
  const { all, state } = describeTables();
  let address: Address | undefined;
  let database: PostgresDatabase | undefined;
  try {
    address = addressOf(url);
    const client = await connect(address);
    await migrate(client, address).finally(() => client.end());
    database = new PostgresDatabase(address, (table) => all.find(({ name }) => name === table)?.primaryKey ?? []);
    await database.peers.listen();
  } catch (error) {
    await database?.close();
    // The cause is left out, as a parser's may quote the URL.
    throw new StartupError(`Cannot open ${address?.shown ?? 'the database'}: ${(error as Error).message}.`);
  }
  const { peers } = database;
  const namingTables = all.filter(({ columns }) => columns.includes('blobId')).map(({ name }) => name);
  return {
    database,
    state: new PostgresStateStore(database, state, collections),
    blobs: (background: BackgroundWork) => new ChunkBlobs(peers, namingTables, background),
  };
}
