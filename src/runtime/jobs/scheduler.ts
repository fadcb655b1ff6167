import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Manifests, type Scope } from '../../conventions/index.js';
import { Clock } from '../../platform/index.js';
import { Database } from '../../storage/index.js';
import { JobRunner } from './job-runner.js';
import { JobStore, type JobId } from './job.store.js';

export interface Job extends JobId, Scope {
  /** By the Clock. By default, as soon as the transaction has committed. */
  dueAt?: number;
  /** Further members of the action's input. Stored as JSON. */
  input?: object;
  /**
   * For an action that waits on a socket or a process, and so is not `transactional`. It runs outside the lock, with
   * up to sixteen others of its lane, and may run again after a crash. A job without a lane is one short transaction.
   */
  lane?: string;
}

/** The input of a job's action. Its resource may have gone since the job was set. */
export interface JobInput {
  key: string;
}

/** Sets work that no request waits for. Call it inside a transaction: a job is a row, which commits with its cause. */
@Injectable()
export class Scheduler {
  constructor(
    private readonly jobs: JobStore,
    private readonly runner: JobRunner,
    private readonly manifests: Manifests,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Replaces the job with the same service, action and key. */
  async set({ service, action, key, accountId, region, input, lane, ...time }: Job): Promise<void> {
    const setAt = this.clock.now();
    const { dueAt = setAt } = time;
    const cause = this.database.scope;
    // The turns of one job stand side by side under the request that began them.
    const parentId = cause?.action === action ? cause.parentId : cause?.requestId;
    await this.jobs.save({
      service,
      action,
      key,
      accountId,
      region,
      dueAt,
      setAt,
      traceId: cause?.traceId ?? randomUUID(),
      parentId: parentId ?? null,
      input: input ? JSON.stringify(input) : null,
      lane: lane ?? null,
      failures: 0,
      lease: null,
    });
    this.database.afterCommit(() => this.runner.wakeAt(dueAt));
  }

  /** Like `set`, but keeps a job that is due sooner. Only for jobs without a lane, as one with may be half done. */
  async setNoLaterThan(job: Omit<Job, 'lane'> & { dueAt: number }): Promise<void> {
    if (((await this.jobs.dueAtOf(job)) ?? Infinity) > job.dueAt) {
      await this.set(job);
    }
  }

  /** For a job that follows a setting: without a time, there is none. */
  setOrCancel(job: Omit<Job, 'dueAt'>, dueAt: number | undefined): Promise<void> {
    return dueAt === undefined ? this.cancel(job) : this.set({ ...job, dueAt });
  }

  cancel(id: JobId): Promise<void> {
    return this.jobs.remove(id);
  }

  async cancelAllOf(accountId: string): Promise<void> {
    for (const [service] of this.manifests.all.filter(([, { belongsToNoAccount }]) => !belongsToNoAccount)) {
      await this.jobs.removeOfAccount(accountId, service);
    }
  }
}
