import type { SqlDriverAdapter, SqlQueryable } from '@prisma/driver-adapter-utils';
import type Sqlite from 'better-sqlite3';
import {
  Database,
  markOf,
  newTransaction,
  runEffects,
  type Claim,
  type Transaction,
  type TransactionScope,
  type Work,
} from '../database.js';
import { Lock } from '../lock.js';
import { insertStatement } from '../state/state-image.js';
import type { Lookup, Scalar, Statement, TableColumns } from '../statement.js';
import { ReadCache } from './read-cache.js';

/**
 * In memory, SQLite's commit may walk every page of the database, and makes nothing more durable. So this many
 * actions share one, each as a savepoint.
 */
const ACTIONS_IN_BATCH = 1000;

function each<Row>(
  this: Sqlite.Statement<unknown[], Row>,
  visit: (row: Row) => boolean,
  ...parameters: unknown[]
): void {
  for (const row of this.iterate(...parameters)) {
    if (!visit(row)) {
      return;
    }
  }
}

interface OpenSavepoint {
  isNested: boolean;
  /** It began at the same write as the one around it, and so needs none of its own in SQLite. */
  isShared: boolean;
  changesBefore: number | undefined;
}

/** The one SQLite connection. */
export class SqliteDatabase extends Database {
  readonly isPersistent: boolean;
  private readonly lock = new Lock();
  private readonly begin: Sqlite.Statement<[]>;
  private readonly release: Sqlite.Statement<[]>;
  private readonly undo: Sqlite.Statement<[]>;
  private readonly abandon: Sqlite.Statement<[]>;
  private readonly openBatch: Sqlite.Statement<[]>;
  private readonly commitBatch: Sqlite.Statement<[]>;
  private readonly totalChanges: Sqlite.Statement<[], number>;
  private readonly readCache = new ReadCache();
  private batched = 0;
  /** How many savepoints the work is inside. SQLite hears of each only at its first write, which most never make. */
  private depth = 0;
  private readonly opened: OpenSavepoint[] = [];

  constructor(
    readonly connection: Sqlite.Database,
    private readonly adapter: SqlDriverAdapter,
    override readonly path: string | undefined,
    private readonly releaseFile?: () => Promise<void>,
  ) {
    super();
    this.isPersistent = path !== undefined;
    // An outermost savepoint is a transaction, so one set of statements serves every depth.
    this.begin = connection.prepare('SAVEPOINT work');
    this.release = connection.prepare('RELEASE work');
    this.undo = connection.prepare('ROLLBACK TO work');
    this.abandon = connection.prepare('ROLLBACK');
    this.openBatch = connection.prepare('BEGIN');
    this.commitBatch = connection.prepare('COMMIT');
    this.totalChanges = connection.prepare<[], number>('SELECT total_changes()').safeIntegers(false).pluck();
  }

  prepare<Parameters extends unknown[] = [], Row = unknown>(sql: string): Statement<Parameters, Row> {
    const statement = Object.assign(this.connection.prepare<unknown[], Row>(sql).safeIntegers(false), { each });
    if (statement.readonly) {
      return statement;
    }
    const writing =
      <Result>(method: (...parameters: unknown[]) => Result) =>
      (...parameters: unknown[]): Result => {
        this.beforeWrite();
        return method(...parameters);
      };
    return Object.assign(statement, {
      run: writing(statement.run.bind(statement)),
      get: writing(statement.get.bind(statement)),
      all: writing(statement.all.bind(statement)),
    });
  }

  override cached<Parameters extends Scalar[], Row>(statement: Lookup<Parameters, Row>): Lookup<Parameters, Row> {
    return this.readCache.around(statement);
  }

  /** Whoever writes through `connection` itself calls this first. */
  beforeWrite(): void {
    this.readCache.clear();
    if (this.opened.length === this.depth) {
      return;
    }
    const [isNested, changesBefore] = [this.connection.inTransaction, this.totalChanges.get()];
    this.begin.run();
    for (let isShared = false; this.opened.length < this.depth; isShared = true) {
      this.opened.push({ isNested, isShared, changesBefore });
    }
  }

  async insertAll(table: TableColumns, rows: Iterable<unknown[]>): Promise<void> {
    const insert = this.connection.prepare(insertStatement(table));
    this.beforeWrite();
    for (const row of rows) {
      insert.run(row);
    }
  }

  prismaAdapter(): SqlDriverAdapter {
    const { adapter, connection } = this;
    const adapterFor = (sql: string): SqlDriverAdapter => {
      if (!sql.startsWith('SELECT')) {
        this.beforeWrite();
      }
      return adapter;
    };
    const queryable: SqlQueryable = {
      provider: adapter.provider,
      adapterName: adapter.adapterName,
      queryRaw: (query) => adapterFor(query.sql).queryRaw(query),
      executeRaw: (query) => adapterFor(query.sql).executeRaw(query),
    };
    return {
      ...queryable,
      executeScript: (script) => adapterFor(script).executeScript(script),
      dispose: () => Promise.resolve(),
      startTransaction: async () => {
        this.beforeWrite();
        connection.exec('SAVEPOINT prisma');
        return {
          ...queryable,
          options: { usePhantomQuery: true },
          commit: () => adapter.executeScript('RELEASE prisma'),
          // SQLite may have rolled everything back by itself, and a second error would hide why.
          rollback: () => adapter.executeScript(connection.inTransaction ? 'ROLLBACK TO prisma; RELEASE prisma' : ''),
        };
      },
    };
  }

  enter(): void {
    // The one lock covers every account.
  }

  invalidate(): void {
    // No other instance has caches.
  }

  async catchUp(): Promise<boolean> {
    return true;
  }

  async close(): Promise<void> {
    if (!this.lock.tryAcquire()) {
      await this.lock.waitForTurn();
    }
    this.connection.close();
    this.lock.release();
    await this.releaseFile?.();
  }

  protected async exclusively<Result>(claim: Claim, work: Work<Result>): Promise<Result> {
    if (!this.lock.tryAcquire()) {
      await this.lock.waitForTurn();
    }
    const scope = claim.kind === 'chore' ? undefined : claim.scope;
    const transaction = (this.current = newTransaction());
    try {
      scope?.epoch?.throwIfAborted();
      this.prepareBatch(claim.kind === 'action' && this.path === undefined);
      return await this.savepoint(transaction, work, scope);
    } finally {
      if (transaction.abortedBy) {
        this.batched = 0;
        this.readCache.clear();
        this.abandon.run();
        await this.discardCaches();
      }
      this.current = undefined;
      this.lock.release();
      runEffects(transaction);
    }
  }

  protected async savepoint<Result>(
    transaction: Transaction,
    work: Work<Result>,
    scope: TransactionScope | undefined,
  ): Promise<Result> {
    const forgetEffects = markOf(transaction);
    const outerScope = transaction.scope;
    const outerDepth = this.depth++;
    transaction.scope = scope;
    try {
      const result = await work(transaction);
      if (transaction.abortedBy) {
        throw transaction.abortedBy;
      }
      if (this.opened[outerDepth]?.isShared === false) {
        this.release.run();
      }
      return result;
    } catch (error) {
      const savepoint = this.opened[outerDepth];
      forgetEffects();
      this.rollBack(transaction, error as Error, savepoint);
      if (savepoint && this.totalChanges.get() !== savepoint.changesBefore) {
        await this.discardCaches();
      }
      throw transaction.abortedBy ?? error;
    } finally {
      transaction.scope = outerScope;
      this.depth = outerDepth;
      this.opened.length = Math.min(this.opened.length, outerDepth);
    }
  }

  private prepareBatch(joins: boolean): void {
    if (this.batched > 0 && (!joins || this.batched === ACTIONS_IN_BATCH)) {
      this.commitBatch.run();
      this.batched = 0;
    }
    if (joins && this.batched++ === 0) {
      this.openBatch.run();
    }
  }

  private rollBack(transaction: Transaction, cause: Error, savepoint: OpenSavepoint | undefined): void {
    if (savepoint) {
      this.readCache.clear();
    }
    if (!this.connection.inTransaction && (this.opened.length > 0 || this.batched > 0)) {
      transaction.abortedBy ??= cause;
      // A caller may catch the error and go on. Outside a transaction, each of its writes would commit by itself.
      this.begin.run();
    }
    if (transaction.abortedBy || !savepoint) {
      return;
    }
    if (savepoint.isShared) {
      this.undo.run();
      return;
    }
    if (!savepoint.isNested) {
      this.abandon.run();
      return;
    }
    this.undo.run();
    this.release.run();
  }
}
