import { randomInt, randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';

// Not the globals, which a test's fake timers replace.
import { clearTimeout, setTimeout } from 'node:timers';
import pg from 'pg';
import type { Peers } from '../peers.js';
import type { Statement } from '../statement.js';
import { ask, asUnavailable, connect, type Address, type Query, type Rows } from './connection.js';
import { translate, type PrimaryKeys } from './dialect.js';
import { lockKey } from './locks.js';
import { PostgresStatement } from './postgres-statement.js';
import { raising, SUM_OF_VERSIONS } from './versions.js';

type Announcement = [topic: string, subject: string];

interface Message {
  from: string;
  /** `null` where they are too many to name. */
  announcements?: Announcement[] | null;
  hasInvalidated?: boolean;
  gather?: string;
  gathered?: string;
}

interface Host {
  announce(topic: string, subject: string): void;
  catchUp(): Promise<unknown>;
}

const POOL_SIZE = 8;
const MAX_PAYLOAD_BYTES = 7500;
const RECONNECT_MS = 250;
const GATHER_WITHIN_MS = 2000;

/** Talks to the other instances by LISTEN and NOTIFY. An instance lives while its listener holds an advisory lock. */
export class PostgresPeers implements Peers {
  readonly id = String(randomInt(1, 2 ** 31));
  private readonly pool: pg.Pool;
  private readonly channel: string;
  /** The first half of the key of each living instance's lock. */
  private readonly family: string;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly flushes: (() => Promise<void>)[] = [];
  private listener: pg.Client | undefined;
  private reconnection: NodeJS.Timeout | undefined;
  private sum: { reading: Promise<unknown>; next?: Promise<unknown> } = { reading: Promise.resolve() };
  private isClosed = false;

  constructor(
    private readonly address: Address,
    private readonly keyOf: PrimaryKeys,
    private readonly host: Host,
  ) {
    this.pool = new pg.Pool({ ...address.config, max: POOL_SIZE }).on('error', () => undefined);
    this.channel = `local_aws_${address.schema}`;
    this.family = String(BigInt(lockKey(address.schema, 'instances')) % 2n ** 31n);
  }

  async listen(): Promise<void> {
    const client: pg.Client = await connect(this.address, () => this.listener === client && this.reconnect());
    this.listener = client.on('notification', ({ payload = '' }) => this.hear(payload));
    await (this.isClosed
      ? client.end()
      : ask(client, { text: `LISTEN ${this.channel}; SELECT pg_advisory_lock_shared(${this.family}, ${this.id})` }));
  }

  send(query: Query): Promise<Rows> {
    return ask(this.pool, query);
  }

  prepare<Parameters extends unknown[] = [], Row = unknown>(sql: string): Statement<Parameters, Row> {
    return new PostgresStatement(translate(sql, this.keyOf), (query) => this.send(query));
  }

  async living(): Promise<Set<string>> {
    const { rows } = await this.send({
      name: 'living',
      text: `SELECT objid::text FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 2 AND classid = ${this.family}
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`,
    });
    return new Set([this.id, ...rows.map(([id]) => String(id))]);
  }

  /** As of a moment after the call. The calls that come during one reading share the next. */
  sumOfVersions(): Promise<unknown> {
    const read = (): Promise<unknown> => {
      const reading = this.send({ name: 'versions', text: SUM_OF_VERSIONS }).then(({ rows }) => rows[0]?.[0]);
      this.sum = { reading };
      return reading;
    };
    return (this.sum.next ??= this.sum.reading.then(read, read));
  }

  async invalidate(): Promise<void> {
    await this.send({ text: [raising('settings'), ...this.notifications([], true)].join(';') });
  }

  announce(topic: string, subject: string): void {
    this.host.announce(topic, subject);
  }

  onAnnounced(listener: (topic: string | undefined, subject: string) => void): void {
    this.events.on('announced', listener);
  }

  onReplaced(listener: (accountId: string | undefined) => void): void {
    this.events.on('replaced', listener);
  }

  replaced(accountId: string | undefined): void {
    this.events.emit('replaced', accountId);
  }

  /** The statements that tell the others of a commit. */
  notifications(all: Announcement[], hasInvalidated: boolean): string[] {
    const distinct = [...new Map(all.map((announcement) => [announcement.join('\n'), announcement])).values()];
    const fits = Buffer.byteLength(JSON.stringify(distinct)) <= MAX_PAYLOAD_BYTES;
    return all.length > 0 || hasInvalidated
      ? [this.notifying({ announcements: fits ? distinct : null, hasInvalidated })]
      : [];
  }

  async gather(): Promise<void> {
    const awaited = await this.living();
    awaited.delete(this.id);
    if (awaited.size === 0) {
      return;
    }
    const round = randomUUID();
    await new Promise<void>((resolve, reject) => {
      const timer = setTimeout(resolve, GATHER_WITHIN_MS).unref();
      this.events.on(round, (from: string) => {
        if (awaited.delete(from) && awaited.size === 0) {
          clearTimeout(timer);
          resolve();
        }
      });
      this.send({ text: this.notifying({ gather: round }) }).catch(reject);
    }).finally(() => this.events.removeAllListeners(round));
  }

  onGather(flush: () => Promise<void>): void {
    this.flushes.push(flush);
  }

  /** On a connection of its own, whose end frees the lock. */
  async inTurn<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const client = await connect(this.address);
    try {
      await ask(client, { text: `SELECT pg_advisory_lock(${lockKey(this.address.schema, `turn ${name}`)})` });
      return await work();
    } finally {
      await client.end();
    }
  }

  /** Never rejects. */
  async whenFree(lock: string): Promise<void> {
    await this.send({ text: `SELECT pg_advisory_xact_lock_shared(${lockKey(this.address.schema, lock)})` }).catch(
      asUnavailable,
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.reconnection);
    await Promise.all([this.listener?.end(), this.pool.end()]);
  }

  private notifying(message: Omit<Message, 'from'>): string {
    return `NOTIFY ${this.channel}, ${pg.escapeLiteral(JSON.stringify({ from: this.id, ...message }))}`;
  }

  private hear(payload: string): void {
    const { from, announcements, hasInvalidated, gather, gathered } = messageOf(payload);
    if (from === this.id) {
      return;
    }
    if (hasInvalidated) {
      void this.host.catchUp();
    }
    (announcements === null ? [[undefined, '']] : (announcements ?? [])).forEach(([topic, subject]) =>
      this.events.emit('announced', topic, subject),
    );
    if (gathered !== undefined) {
      this.events.emit(gathered, from);
    }
    if (gather !== undefined) {
      Promise.all(this.flushes.map((flush) => flush()))
        .then(() => this.send({ text: this.notifying({ gathered: gather }) }))
        // The one who asked gives up by itself.
        .catch(() => undefined);
    }
  }

  /** Anything may have changed while nobody listened. */
  private reconnect(): void {
    this.listener = undefined;
    clearTimeout(this.reconnection);
    const retry = (): void =>
      void this.listen().then(
        () => this.events.emit('announced', undefined, ''),
        () => this.reconnect(),
      );
    this.reconnection = this.isClosed ? undefined : setTimeout(retry, RECONNECT_MS).unref();
  }
}

function messageOf(payload: string): Partial<Message> {
  try {
    return { ...(JSON.parse(payload) as Message) };
  } catch {
    return {};
  }
}
