import { rm } from 'node:fs/promises';
import { MIGRATIONS } from '../../generated/migrations.js';
import { migrate } from '../sqlite/migrations.js';
import { SqliteStateStore } from '../sqlite/sqlite-state.store.js';
import type { Collections } from '../state/collections.js';
import { insertStatement, rowsToLoad, usingImage, type Row } from '../state/state-image.js';
import { StateStore, type LoadMode } from '../state/state.store.js';
import { quoted, type TableLayout } from '../state/table-layout.js';
import type { PostgresDatabase } from './postgres-database.js';
import { withTemporaryFile } from './temporary-file.js';

const FETCHED_AT_ONCE = 200;

export class PostgresStateStore extends StateStore {
  constructor(
    private readonly database: PostgresDatabase,
    readonly tables: TableLayout[],
    private readonly collections: Collections,
  ) {
    super();
  }

  async clear(): Promise<void> {
    await this.database.send(
      {
        text: this.tables
          .map(({ name }) => `DELETE FROM "${name}"`)
          .reverse()
          .join(';'),
      },
      true,
    );
  }

  async clearAccount(accountId: string): Promise<void> {
    for (const deletion of this.accountDeletions()) {
      await this.database.prepare<[string]>(deletion).run(accountId);
    }
  }

  async save(path: string): Promise<void> {
    // The transaction may be running for the second time.
    await rm(path, { force: true });
    await usingImage(path, {}, async (image) => {
      image.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF');
      migrate(image, MIGRATIONS);
      image.exec('PRAGMA foreign_keys = OFF; BEGIN');
      for (const table of this.tables) {
        const insert = image.prepare(insertStatement(table));
        await this.eachRow(table, (row) => insert.run(row));
      }
      image.exec('COMMIT');
    });
  }

  async load(path: string, mode: LoadMode, renamedBlobs?: ReadonlyMap<string, string>): Promise<void> {
    if (mode === 'merge') {
      return this.merge(path, renamedBlobs);
    }
    await this.clear();
    await usingImage(path, { readonly: true, fileMustExist: true }, async (image) => {
      for (const table of this.tables) {
        await this.database.insertAll(table, rowsToLoad(image, table, renamedBlobs));
      }
    });
  }

  /** In an image, so that the rules of a merge exist once. */
  private merge(path: string, renamedBlobs?: ReadonlyMap<string, string>): Promise<void> {
    return withTemporaryFile(async (merged) => {
      await this.save(merged);
      await usingImage(merged, {}, async (image) => {
        image.exec('BEGIN');
        await new SqliteStateStore(image, this.collections).load(path, 'merge', renamedBlobs);
        image.exec('COMMIT');
      });
      await this.load(merged, 'replace');
    });
  }

  private async eachRow({ name, columns }: TableLayout, visit: (row: Row) => void): Promise<void> {
    const fetch = `FETCH ${FETCHED_AT_ONCE} FROM state`;
    let text = `DECLARE state CURSOR FOR SELECT ${quoted(columns)} FROM "${name}"; ${fetch}`;
    for (let count = FETCHED_AT_ONCE; count === FETCHED_AT_ONCE; text = fetch) {
      const { rows } = await this.database.send({ text }, false);
      rows.forEach(visit);
      count = rows.length;
    }
    await this.database.send({ text: 'CLOSE state' }, false);
  }
}
