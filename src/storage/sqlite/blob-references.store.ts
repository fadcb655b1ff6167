import Sqlite from 'better-sqlite3';

/** A row names a blob through an indexed column called `blobId`, in any table. */
export class BlobReferencesStore {
  private readonly tables: string[];
  private readonly lookups: Sqlite.Statement<[string]>[];

  constructor(private readonly connection: Sqlite.Database) {
    const tablesWithBlobs = `SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c
      WHERE t.type = 'table' AND c.name = 'blobId'`;
    this.tables = connection.prepare<[], string>(tablesWithBlobs).pluck().all();
    this.lookups = this.tables.map((table) => connection.prepare(`SELECT 1 FROM "${table}" WHERE blobId = ? LIMIT 1`));
  }

  async isNamed(blobId: string): Promise<boolean> {
    return this.lookups.some((lookup) => lookup.get(blobId) !== undefined);
  }

  /** `listener` hears of each blob that a row stops naming, before the transaction has ended. */
  onDropped(listener: (blobId: string) => void): void {
    const { connection } = this;
    connection.function('blob_dropped', listener);
    // Without it, rows that REPLACE removes would fire no trigger.
    connection.pragma('recursive_triggers = ON');
    for (const table of this.tables) {
      for (const event of ['DELETE', 'UPDATE OF blobId']) {
        connection.exec(`CREATE TEMP TRIGGER "${table} ${event}" AFTER ${event} ON main."${table}"
          WHEN old.blobId IS NOT NULL BEGIN SELECT blob_dropped(old.blobId); END`);
      }
    }
  }
}
