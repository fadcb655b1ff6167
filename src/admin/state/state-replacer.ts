import { Injectable } from '@nestjs/common';
import { Epochs } from '../../runtime/jobs/epochs.js';
import { JobRunner } from '../../runtime/jobs/job-runner.js';
import type { Replacement } from '../../storage/database.js';
import { ChangeSignals, Database } from '../../storage/index.js';

interface Options extends Replacement {
  /** Runs before the polls are woken, so that they find what it creates. */
  refill?: () => Promise<void>;
}

/** Changes rows behind the services' backs, stops the work that was meant for the old ones, and tells caches and polls. */
@Injectable()
export class StateReplacer {
  constructor(
    private readonly database: Database,
    private readonly signals: ChangeSignals,
    private readonly epochs: Epochs,
    private readonly runner: JobRunner,
  ) {}

  async replace(change: () => Promise<void>, { accountId, isMerge, refill }: Options = {}): Promise<void> {
    await this.database.alone(async () => {
      await change();
      await this.database.stateReplaced({ accountId, isMerge });
      this.database.afterCommit(() => {
        if (!isMerge) {
          this.epochs.end(accountId);
        }
        this.runner.resume();
      });
    });
    try {
      await refill?.();
    } finally {
      await this.database.transaction(async () => this.signals.publishToAll());
    }
  }
}
