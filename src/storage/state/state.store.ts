import type Sqlite from 'better-sqlite3';
import { Database, type Statement } from '../database.js';
import type { Collections } from './collections.js';
import {
  blobIdsIn,
  insertStatement,
  isOutdated,
  readImage,
  rowsOf,
  upgradeImage,
  writeImage,
  type Row,
} from './state-image.js';
import { readTableLayouts, type TableLayout } from './table-layout.js';
import { TableMerger } from './table-merger.js';

export type LoadMode = 'replace' | 'merge';

/** All of users' state at once, whichever service owns it. `image` is the path of a file that holds such a state. */
export abstract class StateStore {
  abstract clear(): Promise<void>;
  /** Removes the account's resources, with all that they own. Jobs are left to the scheduler. */
  abstract clearAccount(accountId: string): Promise<void>;
  abstract save(image: string): Promise<void>;
  /** `renamedBlobs` maps the image's blob ids to this instance's. */
  abstract load(image: string, mode: LoadMode, renamedBlobs?: ReadonlyMap<string, string>): Promise<void>;
  abstract blobIdsIn(image: string): Promise<string[]>;
  abstract isOutdated(image: string): Promise<boolean>;
  /** Checks the image and migrates it in place. Rejects with the reason if it cannot be used. */
  abstract upgrade(image: string): Promise<void>;
}

/** A merge adds resources; it does not move time. */
const NOT_MERGED = 'ClockSetting';
const JOBS = 'Job';
/** The second is for rows that are an account's, but no resources of it. */
const ACCOUNT_COLUMNS = ['accountId', 'ownerAccountId'];

export class SqliteStateStore implements StateStore {
  private layouts: TableLayout[] | undefined;
  private readonly statements = new Map<string, Statement<unknown[]>>();

  constructor(
    private readonly database: Database,
    private readonly collections: Collections,
  ) {}

  async clear(): Promise<void> {
    this.deferForeignKeys();
    this.tables.toReversed().forEach(({ name }) => this.statement(`DELETE FROM "${name}"`).run());
  }

  async clearAccount(accountId: string): Promise<void> {
    this.deferForeignKeys();
    for (const { name, columns } of this.tables.filter(({ name, owner }) => !owner && name !== JOBS)) {
      const column = ACCOUNT_COLUMNS.find((candidate) => columns.includes(candidate));
      if (column !== undefined) {
        this.statement(`DELETE FROM "${name}" WHERE "${column}" = ?`).run(accountId);
      }
    }
  }

  async save(image: string): Promise<void> {
    writeImage(image, this.database.connection, this.tables);
  }

  async load(path: string, mode: LoadMode, renamedBlobs?: ReadonlyMap<string, string>): Promise<void> {
    if (mode === 'replace') {
      await this.clear();
    }
    this.deferForeignKeys();
    readImage(path, (image) => {
      for (const table of this.tables.filter(({ name }) => mode === 'replace' || name !== NOT_MERGED)) {
        const write = mode === 'merge' ? this.mergerOf(table, image) : this.inserterOf(table);
        const blobColumn = renamedBlobs ? table.columns.indexOf('blobId') : -1;
        for (const row of rowsOf(image, table)) {
          write(blobColumn === -1 ? row : row.with(blobColumn, renamedBlobs?.get(row[blobColumn] as string) ?? null));
        }
      }
    });
  }

  async blobIdsIn(path: string): Promise<string[]> {
    return readImage(path, (image) => blobIdsIn(image, this.tables));
  }

  async isOutdated(path: string): Promise<boolean> {
    return readImage(path, isOutdated);
  }

  async upgrade(path: string): Promise<void> {
    upgradeImage(path);
  }

  private get tables(): TableLayout[] {
    return (this.layouts ??= readTableLayouts(this.database.connection));
  }

  private mergerOf(table: TableLayout, image: Sqlite.Database): (row: Row) => void {
    const merger = new TableMerger(this.database.connection, table, this.tables, this.collections);
    merger.removeMembersHeldBy(image);
    return (row) => merger.merge(row);
  }

  private inserterOf(table: TableLayout): (row: Row) => void {
    const insert = this.statement(insertStatement(table));
    return (row) => insert.run(row);
  }

  /** Link tables may name rows that come later. Lasts until the transaction ends. */
  private deferForeignKeys(): void {
    this.database.connection.pragma('defer_foreign_keys = ON');
  }

  private statement(sql: string): Statement<unknown[]> {
    const statement = this.statements.get(sql) ?? this.database.prepare<unknown[]>(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
