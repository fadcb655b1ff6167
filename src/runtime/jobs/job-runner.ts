import { randomUUID } from 'node:crypto';
import { DatabaseUnavailable } from '../../storage/storage-failure.js';

// Not the globals, which a test's fake timers replace.
import { clearInterval, clearTimeout, setImmediate, setInterval, setTimeout } from 'node:timers';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { BackgroundWork, Clock, DAY, Logger, SECOND } from '../../platform/index.js';
import { Database } from '../../storage/index.js';
import { Epochs } from './epochs.js';
import { JobPerformer } from './job-performer.js';
import { JobStore, type JobRow } from './job.store.js';

/** A job that has been leased and has not ended. */
export interface Run {
  readonly job: JobRow;
  /** By the Clock. */
  readonly startedAt: number;
  readonly epoch?: AbortSignal;
  /** Never rejects. */
  readonly done: Promise<void>;
}

export const LEASED_AT_ONCE = 200;
/** How often an instance looks for the jobs of one that has died. */
const PATROL_MS = SECOND;
/** No signal tells of the end of another instance's job. */
const ELSEWHERE_POLL_MS = 10;

/** Leases the jobs that are due and starts them, and sets one alarm for the next. */
@Injectable()
export class JobRunner {
  private readonly runs = new Set<Run>();
  private readonly watchers = new Set<(job: JobRow) => void>();
  private alarm: { dueAt: number; timeout: NodeJS.Timeout } | undefined;
  private readonly patrol: NodeJS.Timeout | undefined;
  private isLookPending = false;
  private mayHaveStrays = false;
  private closed = false;

  constructor(
    private readonly jobs: JobStore,
    private readonly performer: JobPerformer,
    private readonly epochs: Epochs,
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly background: BackgroundWork,
    private readonly logger: Logger,
  ) {
    const { peers } = database;
    peers?.onReplaced((accountId) => {
      epochs.end(accountId);
      this.resume();
    });
    this.patrol = peers && setInterval(() => this.resume(), PATROL_MS).unref();
  }

  /** Without those of an epoch that has ended, which can change nothing. */
  get running(): Run[] {
    return [...this.runs].filter(({ epoch }) => !epoch?.aborted);
  }

  /** Tells `watcher` of each job that is leased. Returns the function that stops it. */
  watch(watcher: (job: JobRow) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  /** Looks at the jobs afresh, and takes back the leases that no run holds: at start, and after the state was replaced. */
  resume(): void {
    this.mayHaveStrays = true;
    this.lookSoon();
  }

  wakeAt(dueAt: number): void {
    const delay = this.clock.realTimeUntil(dueAt);
    if (delay === 0) {
      this.lookSoon();
      return;
    }
    if (this.closed || (this.alarm && this.alarm.dueAt <= dueAt)) {
      return;
    }
    clearTimeout(this.alarm?.timeout);
    this.alarm = { dueAt, timeout: setTimeout(() => this.lookSoon(), Math.min(delay, DAY)).unref() };
  }

  /** Looks at the jobs in the next turn, and sets the alarm anew. */
  lookSoon(): void {
    if (this.isLookPending || this.closed) {
      return;
    }
    this.isLookPending = true;
    setImmediate(() => {
      this.isLookPending = false;
      this.background.run('Starting jobs', () => this.startDue().catch((error: unknown) => this.recoverFrom(error)));
    });
  }

  /** Call inside a transaction. The jobs start once it has committed. */
  async leaseDue(): Promise<JobRow[]> {
    if (this.closed) {
      return [];
    }
    await this.takeBackStrays();
    const leased: JobRow[] = [];
    for (const due of await this.jobs.waiting(this.clock.now(), LEASED_AT_ONCE)) {
      const job = { ...due, lease: `${this.ownMark}${randomUUID()}` };
      if (await this.jobs.setLease(due, job.lease)) {
        leased.push(job);
        this.watchers.forEach((watcher) => watcher(job));
        this.database.afterCommit(() => this.start(job));
      }
    }
    return leased;
  }

  /** Call inside a transaction. The runs of all instances; one that is another's is `done` when it is time to ask again. */
  async runningAnywhere(accountId?: string): Promise<Run[]> {
    const elsewhere =
      this.database.peers && !this.closed
        ? (await this.jobs.leased()).filter(({ lease }) => !lease?.startsWith(this.ownMark))
        : [];
    const done = elsewhere.length > 0 ? sleep(ELSEWHERE_POLL_MS) : Promise.resolve();
    const runs = [...this.running, ...elsewhere.map((job) => ({ job, done, startedAt: job.dueAt }))];
    return runs.filter(({ job }) => accountId === undefined || job.accountId === accountId);
  }

  /** Call outside a transaction. What runs once all that is due has been started. */
  async busyIn(accountId: string | undefined): Promise<Run[]> {
    for (;;) {
      // Under one lock, or a job that another instance ends could set the next unseen.
      const runs = await this.database.alone(async () => {
        const leased = await this.leaseDue();
        const isOwn =
          leased.length === LEASED_AT_ONCE ||
          leased.some((job) => accountId === undefined || job.accountId === accountId);
        return isOwn ? undefined : this.runningAnywhere(accountId);
      });
      const own = this.running.filter(({ job }) => accountId === undefined || job.accountId === accountId);
      if (runs ?? own.length > 0) {
        return runs ?? own;
      }
      await nextTurn();
    }
  }

  /** Resolves once no job, of the account if one is given, is running or due. Stops waiting when `signal` aborts. */
  async settled(accountId?: string, signal?: AbortSignal): Promise<void> {
    while (!signal?.aborted) {
      const runs = await this.busyIn(accountId);
      if (runs.length === 0) {
        return;
      }
      await Promise.all(runs.map(({ done }) => done));
    }
  }

  /** A job that is cut short keeps its row, and runs again at the next start. */
  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.patrol);
    clearTimeout(this.alarm?.timeout);
    this.epochs.end();
    await Promise.all([...this.runs].map(({ done }) => done));
  }

  async startDue(): Promise<void> {
    while (await this.database.within({}, () => this.leaseSome())) {
      await nextTurn();
    }
  }

  /** True if more may be due. */
  private async leaseSome(): Promise<boolean> {
    if ((await this.leaseDue()).length === LEASED_AT_ONCE) {
      return true;
    }
    clearTimeout(this.alarm?.timeout);
    this.alarm = undefined;
    const [next] = await this.jobs.waiting(Number.MAX_SAFE_INTEGER, 1);
    if (next) {
      this.wakeAt(next.dueAt);
    }
    return false;
  }

  private async takeBackStrays(): Promise<void> {
    if (!this.mayHaveStrays) {
      return;
    }
    const held = new Set(this.running.map(({ job }) => job.lease));
    const leased = await this.jobs.leased();
    const others = leased.length > 0 ? await this.database.peers?.living() : undefined;
    const isHeld = (lease: string): boolean =>
      lease.startsWith(this.ownMark) ? held.has(lease) : (others?.has(lease.replace(/ .*/, '')) ?? false);
    for (const job of leased.filter(({ lease }) => !isHeld(lease ?? ''))) {
      await this.jobs.setLease(job, null);
    }
    this.database.afterCommit(() => (this.mayHaveStrays = false));
  }

  /** A lease begins with the id of the instance that holds it. */
  private get ownMark(): string {
    return `${this.database.peers?.id ?? ''} `;
  }

  private start(job: JobRow): void {
    if (this.closed) {
      return;
    }
    const epoch = this.epochs.of(job.accountId);
    const done = this.performer
      .perform(job, epoch)
      // It may have been set for another attempt.
      .then(
        () => this.lookSoon(),
        (error: unknown) => (epoch.aborted ? undefined : this.recoverFrom(error)),
      )
      .finally(() => this.runs.delete(run));
    const run: Run = { job, epoch, done, startedAt: this.clock.now() };
    this.runs.add(run);
  }

  /** The job is still stored, and a full disk may have room again. */
  private recoverFrom(error: unknown): void {
    // Health tells of a database that does not answer, and it would be logged every second.
    if (!(error instanceof DatabaseUnavailable)) {
      this.logger.error('Running jobs failed', error);
    }
    setTimeout(() => this.resume(), SECOND).unref();
  }
}
