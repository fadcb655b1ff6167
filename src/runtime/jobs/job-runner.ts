import { randomUUID } from 'node:crypto';

// Not the globals, which a test's fake timers replace.
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';
import { setImmediate as nextTurn } from 'node:timers/promises';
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
  readonly epoch: AbortSignal;
  /** Never rejects. */
  readonly done: Promise<void>;
}

export const LEASED_AT_ONCE = 200;

/** Leases the jobs that are due and starts them, and sets one alarm for the next. */
@Injectable()
export class JobRunner {
  private readonly runs = new Set<Run>();
  private readonly watchers = new Set<(job: JobRow) => void>();
  private alarm: { dueAt: number; timeout: NodeJS.Timeout } | undefined;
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
  ) {}

  /** Without those of an epoch that has ended, which can change nothing. */
  get running(): Run[] {
    return [...this.runs].filter(({ epoch }) => !epoch.aborted);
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
    const due = (await this.jobs.waiting(this.clock.now(), LEASED_AT_ONCE)).map((job) => ({
      ...job,
      lease: randomUUID(),
    }));
    for (const job of due) {
      await this.jobs.setLease(job, job.lease);
      this.watchers.forEach((watcher) => watcher(job));
      this.database.afterCommit(() => this.start(job));
    }
    return due;
  }

  /** Resolves once no job, of the account if one is given, is running or due. Stops waiting when `signal` aborts. */
  async settled(accountId?: string, signal?: AbortSignal): Promise<void> {
    while (!signal?.aborted) {
      await this.startDue();
      const runs = this.runningIn(accountId);
      if (runs.length === 0) {
        return;
      }
      await Promise.all(runs.map(({ done }) => done));
    }
  }

  runningIn(accountId: string | undefined): Run[] {
    return this.running.filter(({ job }) => accountId === undefined || job.accountId === accountId);
  }

  /** A job that is cut short keeps its row, and runs again at the next start. */
  async close(): Promise<void> {
    this.closed = true;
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
    for (const job of (await this.jobs.leased()).filter(({ lease }) => !held.has(lease))) {
      await this.jobs.setLease(job, null);
    }
    this.database.afterCommit(() => (this.mayHaveStrays = false));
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
    this.logger.error('Running jobs failed', error);
    setTimeout(() => this.resume(), SECOND).unref();
  }
}
