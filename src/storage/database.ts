import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils';
import { LRUCache } from 'lru-cache';
import type { Peers } from './peers.js';
import type { Awaitable, Lookup, Scalar, Statement, TableColumns } from './statement.js';

/** Proof that its bearer holds the database's lock. */
export interface Transaction {
  readonly afterCommit: (() => void)[];
  readonly endings: Ending[];
  /** Whose work is being done. */
  scope: TransactionScope | undefined;
  /** Why the database gave the whole transaction up, as it may on a full disk. Nothing can commit it then. */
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
  /** Among instances, one transaction at a time works in an account. */
  readonly accountId?: string;
  readonly action?: string;
  readonly parentId?: string;
  /** Once it has aborted, the state that the work was meant for has been replaced, and it gets no transaction. */
  readonly epoch?: AbortSignal;
}

export type Work<Result> = (transaction: Transaction) => Promise<Result>;

/** What a transaction keeps other instances from. Within an instance, transactions take turns anyway. */
export type Claim =
  | { kind: 'action'; scope: TransactionScope }
  | { kind: 'chore'; name?: string }
  | { kind: 'everything'; scope?: TransactionScope };

const CACHE_ENTRIES = 10_000;

export const newTransaction = (): Transaction => ({
  afterCommit: [],
  endings: [],
  scope: undefined,
  abortedBy: undefined,
});

export function runEffects({ endings, afterCommit }: Transaction): void {
  endings.forEach(({ effect, isUndone }) => effect(!isUndone));
  afterCommit.forEach((effect) => effect());
}

/**
 * Every read and write happens inside `within`, `transaction` or `alone`. On shared state their work may be rolled back
 * and run again, so whatever it does outside the database belongs in `afterCommit`.
 */
export abstract class Database {
  /** The state file, if there is one. */
  readonly path: string | undefined;
  /** Only where instances share the state. */
  readonly peers: Peers | undefined;
  abstract readonly isPersistent: boolean;
  protected current: Transaction | undefined;
  private readonly discardListeners: (() => Awaitable<void>)[] = [];
  private readonly replaceListeners: (() => Promise<void>)[] = [];

  abstract prepare<Parameters extends unknown[] = [], Row = unknown>(sql: string): Statement<Parameters, Row>;
  /** In few round trips. */
  abstract insertAll(table: TableColumns, rows: Iterable<unknown[]>): Promise<void>;
  /** Its queries join the open transaction, and its own transactions become savepoints in it. */
  abstract prismaAdapter(): SqlDriverAdapter;
  abstract close(): Promise<void>;
  protected abstract exclusively<Result>(claim: Claim, work: Work<Result>): Promise<Result>;
  protected abstract savepoint<Result>(
    transaction: Transaction,
    work: Work<Result>,
    scope: TransactionScope,
  ): Promise<Result>;

  /** The backend may repeat a row of `statement` while nothing has been written. Callers must not change it. */
  cached<Parameters extends Scalar[], Row>(statement: Lookup<Parameters, Row>): Lookup<Parameters, Row> {
    return statement;
  }

  /** Runs `work` in the scope's transaction, as a savepoint, or else in a new one. Nested calls must not overlap. */
  within<Scope extends TransactionScope, Result>(
    scope: Scope,
    work: (scope: Scope) => Promise<Result>,
  ): Promise<Result> {
    if (scope.transaction && scope.transaction === this.current) {
      return this.savepoint(scope.transaction, () => work(scope), scope);
    }
    return this.exclusively({ kind: 'action', scope }, (transaction) => work({ ...scope, transaction }));
  }

  /**
   * For work in no account. Among instances, one at a time does the chore of a `name`. It waits for the lock, so
   * calling it from inside a transaction deadlocks: use `within` there.
   */
  transaction<Result>(work: Work<Result>, name?: string): Promise<Result> {
    return this.exclusively({ kind: 'chore', name }, work);
  }

  /** Like `transaction`, while no instance does anything else. */
  alone<Result>(work: Work<Result>, scope?: TransactionScope): Promise<Result> {
    return this.exclusively({ kind: 'everything', scope }, work);
  }

  /** Runs `work`, which opens its own transactions, on one instance at a time. */
  inTurn<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    return this.peers?.inTurn(name, work) ?? work();
  }

  /** Call it in a transaction before using a resource that may be another account's than the caller's. */
  abstract enter(accountId: string): Awaitable<void>;
  /** Call it in a transaction that changes, other than through Prisma, what instances cache. */
  abstract invalidate(): void;
  /** Learns of all that other instances have acknowledged. False if the database does not answer. */
  abstract catchUp(): Promise<boolean>;

  /** Whose work the open transaction is doing at this moment. */
  get scope(): TransactionScope | undefined {
    return this.current?.scope;
  }

  get cause(): Cause | undefined {
    const { traceId, requestId } = this.scope ?? {};
    return traceId === undefined || requestId === undefined ? undefined : { traceId, requestId };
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

  /** A bounded cache of stored state, emptied on reset, restore and rollback, and when another instance changes it. */
  cache<Value extends object>(max = CACHE_ENTRIES): LRUCache<string, Value> {
    const cache = new LRUCache<string, Value>({ maxSize: max, sizeCalculation: () => 1 });
    this.onDiscard(() => cache.clear());
    return cache;
  }

  /** `listener` runs, holding the lock, whenever what memory knows of the stored state may be wrong. */
  onDiscard(listener: () => Awaitable<void>): void {
    this.discardListeners.push(listener);
  }

  async discardCaches(): Promise<void> {
    for (const listener of this.discardListeners) {
      await listener();
    }
  }

  /** `listener` runs inside the transaction of a whole reset, a restore, an import or a merge. */
  onReplace(listener: () => Promise<void>): void {
    this.replaceListeners.push(listener);
  }

  /** Call inside the transaction that has replaced rows behind their services' backs. Also discards the caches. */
  async stateReplaced({ accountId }: Replacement = {}): Promise<void> {
    await this.discardCaches();
    for (const listener of accountId === undefined ? this.replaceListeners : []) {
      await listener();
    }
  }
}

export interface Replacement {
  /** Only this account's state is replaced. */
  accountId?: string;
  /** It only adds, so the jobs that are under way go on. */
  isMerge?: boolean;
}

/** Notes where a savepoint begins. The result forgets the effects that were added since. */
export function markOf(transaction: Transaction): () => void {
  const [effects, endings] = [transaction.afterCommit.length, transaction.endings.length];
  return () => {
    transaction.afterCommit.length = effects;
    transaction.endings.slice(endings).forEach((ending) => (ending.isUndone = true));
  };
}
