import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { UsedPermissions } from '../../access/used-permissions.js';
import { FaultInjector } from '../../audit/faults/fault-injector.js';
import { AuditLog } from '../../audit/index.js';
import { Scheduler } from '../../runtime/index.js';
import { Database } from '../../storage/index.js';
import { StateStore } from '../../storage/state/state.store.js';
import { accountIdSchema, checked } from '../admin-input.js';
import { INIT_TURN, InitService } from '../init/init.service.js';
import { StateReplacer } from './state-replacer.js';

const resetOptions = Joi.object<{ accountId?: string }>({ accountId: accountIdSchema }).label('The options');

@Injectable()
export class ResetService {
  private lastReset: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly replacer: StateReplacer,
    private readonly state: StateStore,
    private readonly audit: AuditLog,
    private readonly usedPermissions: UsedPermissions,
    private readonly faults: FaultInjector,
    private readonly init: InitService,
    private readonly scheduler: Scheduler,
    private readonly database: Database,
  ) {}

  /** One at a time, or a second reset would wipe what the first is half-way through creating. */
  async reset(input: unknown = {}): Promise<void> {
    const { accountId } = checked(resetOptions, input);
    const refill = (): Promise<void> => this.init.apply(accountId);
    const reset = this.lastReset.then(() =>
      this.database.inTurn(INIT_TURN, async () => {
        // Or the others would write, after the reset, what they have buffered from before it.
        await this.database.peers?.gather();
        await this.faults.clear(accountId);
        await this.replacer.replace(() => this.wipe(accountId), { accountId, refill });
      }),
    );
    this.lastReset = reset.catch(() => undefined);
    return reset;
  }

  private async wipe(accountId: string | undefined): Promise<void> {
    await (accountId === undefined ? this.state.clear() : this.wipeAccount(accountId));
    await this.audit.clear(accountId);
    await this.usedPermissions.outdate(accountId);
  }

  private async wipeAccount(accountId: string): Promise<void> {
    await this.state.clearAccount(accountId);
    await this.scheduler.cancelAllOf(accountId);
  }
}
