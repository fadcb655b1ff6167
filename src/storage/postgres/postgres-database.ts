import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils';
import { setTimeout } from 'node:timers/promises';
import type pg from 'pg';
import {
  Database,
  markOf,
  newTransaction,
  runEffects,
  type Claim,
  type Replacement,
  type Transaction,
  type TransactionScope,
  type Work,
} from '../database.js';
import { Lock } from '../lock.js';
import { quoted } from '../state/table-layout.js';
import type { Statement, TableColumns } from '../statement.js';
import { DatabaseUnavailable, NotStorable } from '../storage-failure.js';
import { Batch, Restart } from './batch.js';
import { ask, connect, sqlStateOf, type Address, type Query, type Rows } from './connection.js';
import { translate, type PrimaryKeys } from './dialect.js';
import { EVERYTHING, lockKey } from './locks.js';
import { PostgresPeers } from './postgres-peers.js';
import { PostgresStatement } from './postgres-statement.js';
import { prismaAdapterOf } from './prisma-adapter.js';
import { raising, replacementOf, SUM_OF_VERSIONS, Versions } from './versions.js';

const ACTIONS_IN_BATCH = 32;
const BATCH_MS = 20;
const MAX_ATTEMPTS = 50;
/** A unique key that another account took first, a deadlock, a lock that took too long, and a row that has just gone. */
const CONFLICTS = ['23505', '40P01', '55P03', '23503'];
const TOO_LARGE = '54000';
/** A lock is awaited only briefly here, where every other account waits too. A frozen instance loses its locks. */
const SESSION = "SET lock_timeout = '100ms'; SET idle_in_transaction_session_timeout = '60s'; SET jit = off";
const INSERTED_AT_ONCE = { values: 20_000, bytes: 4 * 1024 * 1024 };

type Outcome<Result> = { result: Result } | { error: unknown };

function locksOf(claim: Claim): string[] {
  if (claim.kind === 'everything') {
    return [EVERYTHING];
  }
  const name = claim.kind === 'action' ? claim.scope.accountId : claim.name;
  return name === undefined ? [] : [name];
}

/** One connection, on which this instance's transactions take turns. Advisory locks order them among instances. */
export class PostgresDatabase extends Database {
  readonly isPersistent = true;
  override readonly peers: PostgresPeers;
  private readonly lock = new Lock();
  private readonly versions = new Versions();
  /** The locks that another instance is holding for long, each with its end. */
  private readonly contended = new Map<string, Promise<unknown>>();
  private client: pg.Client | undefined;
  private batch: Batch | undefined;
  private batchEndsAt = 0;
  private isClosed = false;

  constructor(
    private readonly address: Address,
    private readonly keyOf: PrimaryKeys,
  ) {
    super();
    this.peers = new PostgresPeers(address, keyOf, {
      announce: (topic, subject) => this.openBatch.announcements.push([topic, subject]),
      catchUp: () => this.catchUp(),
    });
  }

  prepare<Parameters extends unknown[] = [], Row = unknown>(sql: string): Statement<Parameters, Row> {
    return new PostgresStatement(translate(sql, this.keyOf), (query, writes) => this.send(query, writes));
  }

  /** For SQL that is PostgreSQL's own. */
  async send(query: Query, writes: boolean): Promise<Rows> {
    return this.openBatch.send(query, writes);
  }

  async insertAll({ name, columns }: TableColumns, rows: Iterable<unknown[]>): Promise<void> {
    const values: unknown[] = [];
    let bytes = 0;
    const flush = async (): Promise<void> => {
      const tuples = Array.from(
        { length: values.length / columns.length },
        (_, row) => `(${columns.map((_name, column) => `$${row * columns.length + column + 1}`).join()})`,
      );
      bytes = 0;
      await this.send(
        { text: `INSERT INTO "${name}" (${quoted(columns)}) VALUES ${tuples.join()}`, values: values.splice(0) },
        true,
      );
    };
    for (const row of rows) {
      bytes = row.reduce<number>((total, value) => total + ((value as { length?: number } | null)?.length ?? 0), bytes);
      if (values.push(...row) >= INSERTED_AT_ONCE.values || bytes >= INSERTED_AT_ONCE.bytes) {
        await flush();
      }
    }
    await (values.length > 0 ? flush() : undefined);
  }

  /** The rows that Prisma writes are those that instances cache. */
  prismaAdapter(): SqlDriverAdapter {
    return prismaAdapterOf((query, writes) => {
      if (writes) {
        this.invalidate();
      }
      return this.send(query, writes);
    });
  }

  /** Waiting here could deadlock, and what was read so far may be stale. So the work begins again, with both locks. */
  enter(accountId: string): void {
    const batch = this.openBatch;
    if (!batch.locks.has(accountId) && !batch.locks.has(EVERYTHING)) {
      throw (batch.failure ??= new Restart([accountId]));
    }
  }

  invalidate(): void {
    const { versions, locks } = this.openBatch;
    versions.add([...locks][0] ?? '');
  }

  override async stateReplaced(replacement: Replacement = {}): Promise<void> {
    this.openBatch.versions.add(replacement.isMerge ? EVERYTHING : replacementOf(replacement.accountId));
    await super.stateReplaced(replacement);
  }

  async catchUp(): Promise<boolean> {
    try {
      if (!this.versions.areCurrent(await this.peers.sumOfVersions())) {
        await this.exclusively({ kind: 'chore' }, async () => this.refresh(this.openBatch));
      }
      return true;
    } catch {
      return false;
    }
  }

  async close(): Promise<void> {
    await this.acquire();
    this.isClosed = true;
    await this.finishBatch();
    await Promise.all([this.client?.end(), this.peers.close()]);
    this.lock.release();
  }

  protected async exclusively<Result>(claim: Claim, work: Work<Result>): Promise<Result> {
    const locks = new Set(locksOf(claim));
    for (let attempts = 1; ; attempts += 1) {
      const transaction = newTransaction();
      const [outcome, failure] = await this.attempt(
        transaction,
        locks,
        work,
        claim.kind === 'chore' ? undefined : claim.scope,
      );
      if (!failure) {
        runEffects(transaction);
        if ('error' in outcome) {
          throw outcome.error;
        }
        return outcome.result;
      }
      if (!(failure instanceof Restart) && !CONFLICTS.includes(sqlStateOf(failure))) {
        throw sqlStateOf(failure) === TOO_LARGE
          ? new NotStorable('PostgreSQL indexes keys of about 2,700 bytes at most.')
          : failure;
      }
      if (attempts === MAX_ATTEMPTS) {
        throw new DatabaseUnavailable('other instances keep it busy', { cause: failure });
      }
      (failure instanceof Restart ? failure.locks : []).forEach((name) => locks.add(name));
      await (attempts > 2 ? setTimeout(Math.random() * attempts) : undefined);
    }
  }

  protected async savepoint<Result>(
    transaction: Transaction,
    work: Work<Result>,
    scope: TransactionScope | undefined,
  ): Promise<Result> {
    const batch = this.openBatch;
    const forgetEffects = markOf(transaction);
    const outerScope = transaction.scope;
    transaction.scope = scope;
    batch.enter();
    try {
      if (scope?.accountId !== undefined) {
        this.enter(scope.accountId);
      }
      const result = await work(transaction);
      if (batch.failure) {
        throw batch.failure;
      }
      batch.keep();
      return result;
    } catch (error) {
      forgetEffects();
      if (await batch.undo()) {
        await this.discardCaches();
      }
      transaction.abortedBy = batch.failure;
      throw batch.failure ?? error;
    } finally {
      transaction.scope = outerScope;
    }
  }

  private get openBatch(): Batch {
    if (!this.batch || !this.current) {
      throw new Error('The database is used outside a transaction');
    }
    return this.batch;
  }

  private async acquire(): Promise<void> {
    if (!this.lock.tryAcquire()) {
      await this.lock.waitForTurn();
    }
  }

  /** Resolves once the batch has ended: to what the work gave, and to what undid it, if anything did. */
  private async attempt<Result>(
    transaction: Transaction,
    locks: Set<string>,
    work: Work<Result>,
    scope: TransactionScope | undefined,
  ): Promise<[Outcome<Result>, Error | undefined]> {
    await this.acquireUncontended(locks);
    this.current = transaction;
    let outcome: Outcome<Result>;
    try {
      await this.join(locks);
      scope?.epoch?.throwIfAborted();
      outcome = { result: await this.savepoint(transaction, work, scope) };
    } catch (error) {
      outcome = { error };
    }
    this.current = undefined;
    const { batch } = this;
    const ownFailure = batch?.failure;
    // Effects such as a job's start must come before the next transaction, where that depends on them.
    const standsAlone = batch?.locks.has(EVERYTHING) === true || locks.size === 0;
    if (
      ownFailure ||
      standsAlone ||
      !this.lock.isWanted ||
      (batch && ++batch.size >= ACTIONS_IN_BATCH) ||
      performance.now() > this.batchEndsAt
    ) {
      await this.finishBatch();
    }
    this.lock.release();
    return [outcome, ownFailure ?? (await batch?.ended)];
  }

  private async acquireUncontended(locks: Set<string>): Promise<void> {
    for (;;) {
      await this.acquire();
      const waits = [...locks].flatMap((name) => this.contended.get(name) ?? []);
      if (waits.length === 0) {
        return;
      }
      await this.finishBatch();
      this.lock.release();
      await Promise.all(waits);
    }
  }

  private async join(locks: Set<string>): Promise<void> {
    const held = this.batch?.locks;
    if (held && [...locks].every((name) => held.has(name))) {
      return;
    }
    await this.finishBatch();
    const batch = (this.batch = new Batch(await this.connected(), new Set([...locks].sort())));
    const keyOf = (name: string): string => lockKey(this.address.schema, name);
    const taken = [...batch.locks].map((name) => `pg_advisory_xact_lock(${keyOf(name)})`);
    const all = locks.has(EVERYTHING) ? taken : [`pg_advisory_xact_lock_shared(${keyOf(EVERYTHING)})`, ...taken];
    const { rows } = await batch
      .send({ text: `BEGIN; SELECT ${all.join()}; ${SUM_OF_VERSIONS}` }, false)
      .catch((error: unknown) => {
        this.awaitElsewhere([...locks]);
        throw (batch.failure = sqlStateOf(error) === '55P03' ? new Restart() : (error as Error));
      });
    this.batchEndsAt = performance.now() + BATCH_MS;
    if (!this.versions.areCurrent(rows[0]?.[0])) {
      await this.refresh(batch);
    }
  }

  private awaitElsewhere(names: string[]): void {
    for (const name of names.filter((wanted) => !this.contended.has(wanted))) {
      this.contended.set(
        name,
        this.peers.whenFree(name).finally(() => this.contended.delete(name)),
      );
    }
  }

  private async refresh(batch: Batch): Promise<void> {
    const { rows } = await batch.send({ text: 'SELECT id, version FROM _version' }, false);
    const stored = rows as [string, number][];
    if (!this.versions.areCurrent(stored.reduce((sum, [, version]) => sum + version, 0))) {
      await this.discardCaches();
      this.versions.adopt(stored).forEach((accountId) => this.peers.replaced(accountId));
    }
  }

  private async finishBatch(): Promise<void> {
    const { batch, client } = this;
    if (!batch) {
      return;
    }
    this.batch = undefined;
    const undone = batch.failure;
    const ending = [
      ...[...batch.versions].map(raising),
      ...this.peers.notifications(batch.announcements, batch.versions.size > 0),
      'COMMIT',
    ];
    const failure =
      undone ??
      (await batch.send({ text: ending.join(';') }, false).then(
        () => undefined,
        (error: unknown) => error as Error,
      ));
    if (!failure) {
      this.versions.raise(batch.versions);
      batch.end();
      return;
    }
    this.versions.doubt();
    await this.abandon(client, failure);
    // Those that came before the one at fault have only to run again.
    batch.end(undone && !(undone instanceof DatabaseUnavailable) ? new Restart() : failure);
  }

  private async abandon(client: pg.Client | undefined, failure: Error): Promise<void> {
    if (!client || failure instanceof DatabaseUnavailable) {
      this.disconnect(client);
      return;
    }
    await ask(client, { text: 'ROLLBACK' }).catch(() => this.disconnect(client));
  }

  private async connected(): Promise<pg.Client> {
    if (this.isClosed) {
      throw new DatabaseUnavailable('local-aws is closing');
    }
    if (this.client) {
      return this.client;
    }
    const client: pg.Client = await connect(
      this.address,
      () => (this.client = this.client === client ? undefined : this.client),
    );
    await ask(client, { text: SESSION });
    return (this.client = client);
  }

  private disconnect(client: pg.Client | undefined): void {
    this.client = undefined;
    client?.end().catch(() => undefined);
  }
}
