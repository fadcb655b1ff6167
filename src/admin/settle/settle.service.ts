// Not the globals, which a test's fake timers replace.
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { once } from 'node:events';
import { clearTimeout, setTimeout } from 'node:timers';
import { HOUR } from '../../platform/index.js';
import { JobRunner, type Run } from '../../runtime/jobs/job-runner.js';
import { AdminError } from '../admin-error.js';
import { accountIdSchema, checked } from '../admin-input.js';

const JOBS_NAMED = 10;

const settling = Joi.object<{ timeoutMs: number; accountId?: string }>({
  timeoutMs: Joi.number().min(0).max(HOUR).default(30_000),
  accountId: accountIdSchema,
}).label('The body');

function describe(runs: Run[]): string {
  const named = runs.slice(0, JOBS_NAMED).map(({ job }) => `${job.service} ${job.action} (trace ${job.traceId})`);
  return [...named, ...(runs.length > JOBS_NAMED ? [`and ${runs.length - JOBS_NAMED} more`] : [])].join(', ');
}

@Injectable()
export class SettleService {
  constructor(private readonly runner: JobRunner) {}

  /** Resolves once no job is running or due. What waits on the clock is not due. */
  async settle(input: unknown = {}): Promise<void> {
    const { timeoutMs, accountId } = checked(settling, input);
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), timeoutMs);
    const settled = this.runner.settled(accountId, patience.signal);
    await Promise.race([settled, once(patience.signal, 'abort')]).finally(() => clearTimeout(timer));
    if (!patience.signal.aborted) {
      return;
    }
    const runs = await this.runner.busyIn(accountId);
    if (runs.length > 0) {
      throw new AdminError(`Not settled within ${timeoutMs} ms. Still running: ${describe(runs)}.`, 408);
    }
  }
}
