import type Sqlite from 'better-sqlite3';
import type { Collections } from '../state/collections.js';
import { insertStatement, readImage, rowsToLoad, writeImage, type Row } from '../state/state-image.js';
import { StateStore, type LoadMode } from '../state/state.store.js';
import { readTableLayouts, type TableLayout } from '../state/table-layout.js';
import { TableMerger } from '../state/table-merger.js';

/** A merge adds resources; it does not move time. */
const NOT_MERGED = 'ClockSetting';

export class SqliteStateStore extends StateStore {
  private layouts: TableLayout[] | undefined;
  private readonly statements = new Map<string, Sqlite.Statement>();

  constructor(
    private readonly connection: Sqlite.Database,
    private readonly collections: Collections,
    private readonly beforeWrite?: () => void,
  ) {
    super();
  }

  async clear(): Promise<void> {
    this.beginWriting();
    this.tables.toReversed().forEach(({ name }) => this.statement(`DELETE FROM "${name}"`).run());
  }

  async clearAccount(accountId: string): Promise<void> {
    this.beginWriting();
    this.accountDeletions().forEach((deletion) => this.statement(deletion).run(accountId));
  }

  async save(image: string): Promise<void> {
    writeImage(image, this.connection, this.tables);
  }

  async load(path: string, mode: LoadMode, renamedBlobs?: ReadonlyMap<string, string>): Promise<void> {
    if (mode === 'replace') {
      await this.clear();
    }
    this.beginWriting();
    readImage(path, (image) => {
      for (const table of this.tables.filter(({ name }) => mode === 'replace' || name !== NOT_MERGED)) {
        const write = mode === 'merge' ? this.mergerOf(table, image) : this.inserterOf(table);
        for (const row of rowsToLoad(image, table, renamedBlobs)) {
          write(row);
        }
      }
    });
  }

  get tables(): TableLayout[] {
    return (this.layouts ??= readTableLayouts(this.connection));
  }

  private mergerOf(table: TableLayout, image: Sqlite.Database): (row: Row) => void {
    const merger = new TableMerger(this.connection, table, this.tables, this.collections);
    merger.removeMembersHeldBy(image);
    return (row) => merger.merge(row);
  }

  private inserterOf(table: TableLayout): (row: Row) => void {
    const insert = this.statement(insertStatement(table));
    return (row) => insert.run(row);
  }

  private beginWriting(): void {
    this.beforeWrite?.();
    // Link tables may name rows that come later. Lasts until the transaction ends.
    this.connection.pragma('defer_foreign_keys = ON');
  }

  private statement(sql: string): Sqlite.Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
