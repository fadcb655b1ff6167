import { Injectable } from '@nestjs/common';
import { Config, Logger } from '../../platform/index.js';
import { JobRunner } from '../../runtime/jobs/job-runner.js';
import { Database } from '../../storage/index.js';
import { AdminCaller } from '../admin-caller.js';
import { InitActionStore } from './init-action.store.js';
import type { InitPlan } from './init-plan.js';

/** Instances take turns to apply the init file and to reset. */
export const INIT_TURN = 'init';

/** Creates the resources of the `init` setting. Without one, nothing that reads it is loaded. */
@Injectable()
export class InitService {
  private plan: InitPlan | undefined;

  constructor(
    private readonly config: Config,
    private readonly caller: AdminCaller,
    private readonly applied: InitActionStore,
    private readonly database: Database,
    private readonly logger: Logger,
    private readonly runner: JobRunner,
  ) {}

  /** Given an account, which has just been wiped, it makes all of that account's entries and no others. */
  async apply(accountId?: string): Promise<void> {
    const { init } = this.config.settings;
    if (init === undefined) {
      return;
    }
    this.plan ??= await (await import('./init-plan.js')).InitPlan.of(init);
    await this.plan.apply({
      caller: this.caller,
      settled: (account) => this.runner.settled(account),
      accountId,
      warn: (message) => this.logger.warn(message),
      once: (digest, work) => this.once(digest, work, accountId !== undefined),
    });
  }

  private async once(digest: string, work: () => Promise<unknown>, wasWiped: boolean): Promise<void> {
    if (!wasWiped && (await this.database.transaction(() => this.applied.has(digest)))) {
      return;
    }
    await work();
    await this.database.transaction(() => this.applied.add(digest));
  }
}
