import { Injectable } from '@nestjs/common';
import { Scheduler } from '../../runtime/index.js';
import { ChangeSignals, Database } from '../../storage/index.js';

/** Changes rows behind the services' backs, and then tells caches, waiting polls and timers. */
@Injectable()
export class StateReplacer {
  constructor(
    private readonly database: Database,
    private readonly signals: ChangeSignals,
    private readonly scheduler: Scheduler,
  ) {}

  /** `refill` runs before the polls are woken, so that they find what it creates. */
  async replace(change: () => Promise<void>, refill?: () => Promise<void>): Promise<void> {
    await this.database.transaction(async () => {
      await change();
      this.database.stateReplaced();
    });
    try {
      await refill?.();
    } finally {
      this.signals.wakeAll();
      this.scheduler.resume();
    }
  }
}
