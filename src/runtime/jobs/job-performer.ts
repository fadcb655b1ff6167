import { Injectable } from '@nestjs/common';
import { setImmediate } from 'node:timers/promises';
import { backgroundContext, servicePrincipal } from '../../conventions/index.js';
import { Clock, DAY, HOUR, Logger, SECOND } from '../../platform/index.js';
import type { TransactionScope } from '../../storage/database.js';
import { Database, type Transaction } from '../../storage/index.js';
import { Dispatcher } from '../dispatcher.js';
import { PublicAddress } from '../public-address.js';
import { ServiceRegistry } from '../service-registry.js';
import { JobStore, type JobRow } from './job.store.js';
import { Lanes } from './lanes.js';

const JOBS_PER_LANE = 16;
const MAX_ATTEMPTS = 20;

/** Does one leased job, and removes its row or sets its next attempt. */
@Injectable()
export class JobPerformer {
  private readonly lanes = new Lanes(JOBS_PER_LANE);
  /** Or a backlog would queue for the lock all at once, ahead of clients. */
  private readonly oneByOne = new Lanes(1);

  constructor(
    private readonly jobs: JobStore,
    private readonly database: Database,
    private readonly dispatcher: Dispatcher,
    private readonly registry: ServiceRegistry,
    private readonly address: PublicAddress,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  /** Rejects if the state cannot be written, or the epoch has ended. The row then keeps its lease. */
  async perform(job: JobRow, epoch: AbortSignal): Promise<void> {
    if (!this.registry.isEnabled(job.service)) {
      // Kept for a later start that has the service turned on.
      return this.ending(job, epoch, () => this.postpone(job, DAY, job.failures));
    }
    // Loading reads files, which must not happen under the lock.
    await this.registry.get(job.service);
    if (job.lane === null) {
      return this.oneByOne.run('', async () => {
        await setImmediate();
        await this.ending(job, epoch, (transaction) =>
          this.invoke(job, epoch, transaction).catch((error: unknown) => this.retry(job, error)),
        );
      });
    }
    return this.lanes.run(job.lane, async () => {
      epoch.throwIfAborted();
      const failure = await this.invoke(job, epoch).catch((error: unknown) => error);
      await this.ending(job, epoch, async () => (failure ? this.retry(job, failure) : undefined));
    });
  }

  /** Removes the row and does `work` in one transaction, unless the job has been cancelled or set anew. */
  private ending(job: JobRow, epoch: AbortSignal, work: (transaction?: Transaction) => Promise<void>): Promise<void> {
    return this.database.within<TransactionScope, undefined>(
      { epoch, accountId: job.accountId },
      async ({ transaction }) => {
        if (await this.jobs.finish(job)) {
          await work(transaction);
        }
      },
    );
  }

  private async invoke(job: JobRow, epoch: AbortSignal, transaction?: Transaction): Promise<void> {
    const { service, action, key, traceId, parentId } = job;
    const input = { ...(JSON.parse(job.input ?? '{}') as object), key };
    const context = backgroundContext(job, servicePrincipal(service, job.accountId), this.address.baseUrl());
    const caller = {
      signal: epoch,
      get gone() {
        return epoch.aborted;
      },
    };
    await this.dispatcher.dispatch(service, action, input, {
      ...context,
      traceId,
      parentId: parentId ?? undefined,
      caller,
      epoch,
      transaction,
    });
  }

  private async retry(job: JobRow, error: unknown): Promise<void> {
    if (job.failures + 1 === MAX_ATTEMPTS) {
      this.logger.error(`The job ${job.service} ${job.action} failed ${MAX_ATTEMPTS} times, and is given up`, error);
      return;
    }
    await this.postpone(job, Math.min(2 ** job.failures * SECOND, HOUR), job.failures + 1);
  }

  private postpone(job: JobRow, delayMs: number, failures: number): Promise<void> {
    const setAt = this.clock.now();
    return this.jobs.save({ ...job, setAt, dueAt: setAt + delayMs, failures, lease: null });
  }
}
