import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils';
import type Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { Lock } from './lock.js';

/** Proof that its bearer holds the database's lock. */
export interface Transaction {
  readonly afterCommit: (() => void)[];
  readonly endings: Ending[];
  /** Whose work is being done. */
  scope: TransactionScope | undefined;
  /** Why SQLite gave the whole transaction up, as it may on a full disk. Nothing can commit it then. */
  abortedBy?: Error;
}

interface Ending {
  effect: (isCommitted: boolean) => void;
  isUndone: boolean;
}

/** The request that a piece of work belongs to. */
export interface Cause {
  readonly traceId: string;
  readonly requestId: string;
}

export interface TransactionScope extends Partial<Cause> {
  readonly transaction?: Transaction;
  readonly action?: string;
  readonly parentId?: string;
  /** Once it has aborted, the state that the work was meant for has been replaced, and it gets no transaction. */
  readonly epoch?: AbortSignal;
}

export type Statement<Parameters extends unknown[], Row = unknown> = Sqlite.Statement<Parameters, Row>;

const CACHE_ENTRIES = 10_000;
/**
 * In memory, SQLite's commit may walk every page of the database, and makes nothing more durable. So this many
 * actions share one, each as a savepoint.
 */
const ACTIONS_IN_BATCH = 1000;

/** The one SQLite connection. Every read and write happens inside `transaction` or `within`. */
export class Database {
  private readonly lock = new Lock();
  private readonly discardListeners: (() => void)[] = [];
  private readonly replaceListeners: (() => void)[] = [];
  private readonly begin: Statement<[]>;
  private readonly release: Statement<[]>;
  private readonly undo: Statement<[]>;
  private readonly abandon: Statement<[]>;
  private readonly openBatch: Statement<[]>;
  private readonly commitBatch: Statement<[]>;
  private readonly totalChanges: Statement<[], number>;
  private current: Transaction | undefined;
  private batched = 0;

  constructor(
    readonly connection: Sqlite.Database,
    readonly prismaAdapter: SqlDriverAdapter,
    /** The state file; undefined in memory. */
    readonly path: string | undefined,
    private readonly releaseFile?: () => Promise<void>,
  ) {
    // An outermost savepoint is a transaction, so one set of statements serves every depth.
    this.begin = this.prepare('SAVEPOINT work');
    this.release = this.prepare('RELEASE work');
    this.undo = this.prepare('ROLLBACK TO work');
    this.abandon = this.prepare('ROLLBACK');
    this.openBatch = this.prepare('BEGIN');
    this.commitBatch = this.prepare('COMMIT');
    this.totalChanges = this.prepare<[], number>('SELECT total_changes()').pluck();
  }

  prepare<Parameters extends unknown[] = [], Row = unknown>(sql: string): Statement<Parameters, Row> {
    return this.connection.prepare<Parameters, Row>(sql).safeIntegers(false);
  }

  /** Runs `work` in the scope's transaction, as a savepoint, or else in a new one. Nested calls must not overlap. */
  within<Scope extends TransactionScope, Result>(
    scope: Scope,
    work: (scope: Scope) => Promise<Result>,
  ): Promise<Result> {
    if (scope.transaction && scope.transaction === this.current) {
      return this.savepoint(scope.transaction, () => work(scope), scope);
    }
    return this.exclusively((transaction) => work({ ...scope, transaction }), this.path === undefined, scope);
  }

  /** Whose work the open transaction is doing at this moment. */
  get scope(): TransactionScope | undefined {
    return this.current?.scope;
  }

  get cause(): Cause | undefined {
    const { traceId, requestId } = this.scope ?? {};
    return traceId === undefined || requestId === undefined ? undefined : { traceId, requestId };
  }

  /** Waits for the lock, so calling it from inside a transaction deadlocks: use `within` there. */
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.exclusively(work, false);
  }

  /** Runs `effect` once the open transaction has committed, and never if it rolls back. */
  afterCommit(effect: () => void): void {
    if (!this.current) {
      throw new Error('afterCommit needs an open transaction');
    }
    this.current.afterCommit.push(effect);
  }

  /** Tells `effect` whether what the scope has done so far is kept: at once, or when its transaction ends. */
  afterEnd({ transaction }: TransactionScope, effect: Ending['effect']): void {
    if (transaction && transaction === this.current) {
      transaction.endings.push({ effect, isUndone: false });
      return;
    }
    effect(true);
  }

  /** A bounded cache of stored state, emptied on reset, restore and rollback. */
  cache<Value extends object>(max = CACHE_ENTRIES): LRUCache<string, Value> {
    const cache = new LRUCache<string, Value>({ maxSize: max, sizeCalculation: () => 1 });
    this.onDiscard(() => cache.clear());
    return cache;
  }

  /** `listener` runs, holding the lock, whenever what memory knows of the stored state may be wrong. */
  onDiscard(listener: () => void): void {
    this.discardListeners.push(listener);
  }

  discardCaches(): void {
    this.discardListeners.forEach((listener) => listener());
  }

  /** `listener` runs inside the transaction of a whole reset, a restore, an import or a merge. */
  onReplace(listener: () => void): void {
    this.replaceListeners.push(listener);
  }

  /** Call inside the transaction that has replaced rows behind their services' backs. Also discards the caches. */
  stateReplaced(accountId?: string): void {
    this.discardCaches();
    if (accountId === undefined) {
      this.replaceListeners.forEach((listener) => listener());
    }
  }

  async close(): Promise<void> {
    if (!this.lock.tryAcquire()) {
      await this.lock.waitForTurn();
    }
    this.connection.close();
    this.lock.release();
    await this.releaseFile?.();
  }

  private async exclusively<Result>(
    work: (transaction: Transaction) => Promise<Result>,
    joinsBatch: boolean,
    scope?: TransactionScope,
  ): Promise<Result> {
    if (!this.lock.tryAcquire()) {
      await this.lock.waitForTurn();
    }
    const transaction: Transaction = { afterCommit: [], endings: [], scope: undefined, abortedBy: undefined };
    this.current = transaction;
    try {
      scope?.epoch?.throwIfAborted();
      this.prepareBatch(joinsBatch);
      return await this.savepoint(transaction, work, scope);
    } finally {
      if (transaction.abortedBy) {
        this.batched = 0;
        this.abandon.run();
        this.discardCaches();
      }
      this.current = undefined;
      this.lock.release();
      transaction.endings.forEach(({ effect, isUndone }) => effect(!isUndone));
      transaction.afterCommit.forEach((effect) => effect());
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

  private async savepoint<Result>(
    transaction: Transaction,
    work: (transaction: Transaction) => Promise<Result>,
    scope: TransactionScope | undefined,
  ): Promise<Result> {
    const effectsBefore = transaction.afterCommit.length;
    const endingsBefore = transaction.endings.length;
    const outerScope = transaction.scope;
    const isNested = this.connection.inTransaction;
    const changesBefore = this.totalChanges.get();
    this.begin.run();
    transaction.scope = scope;
    try {
      const result = await work(transaction);
      if (transaction.abortedBy) {
        throw transaction.abortedBy;
      }
      this.release.run();
      return result;
    } catch (error) {
      transaction.afterCommit.length = effectsBefore;
      transaction.endings.slice(endingsBefore).forEach((ending) => (ending.isUndone = true));
      this.rollBack(transaction, error as Error, isNested);
      if (this.totalChanges.get() !== changesBefore) {
        this.discardCaches();
      }
      throw transaction.abortedBy ?? error;
    } finally {
      transaction.scope = outerScope;
    }
  }

  private rollBack(transaction: Transaction, cause: Error, isNested: boolean): void {
    if (!this.connection.inTransaction) {
      transaction.abortedBy ??= cause;
      // A caller may catch the error and go on. Outside a transaction, each of its writes would commit by itself.
      this.begin.run();
    }
    if (transaction.abortedBy) {
      return;
    }
    if (!isNested) {
      this.abandon.run();
      return;
    }
    this.undo.run();
    this.release.run();
  }
}
