import { Injectable } from '@nestjs/common';
import { UsedPermissions } from '../../access/used-permissions.js';
import { FaultInjector } from '../../audit/faults/fault-injector.js';
import { AuditLog } from '../../audit/index.js';
import { StateStore } from '../../storage/state/state.store.js';
import { InitService } from '../init/init.service.js';
import { StateReplacer } from './state-replacer.js';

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
  ) {}

  /** One at a time, or a second reset would wipe what the first is half-way through creating. */
  reset(): Promise<void> {
    const reset = this.lastReset.then(() =>
      this.replacer.replace(
        () => this.wipe(),
        () => this.init.apply(),
      ),
    );
    this.lastReset = reset.catch(() => undefined);
    return reset;
  }

  private async wipe(): Promise<void> {
    this.faults.clear();
    await this.state.clear();
    await this.audit.clear();
    await this.usedPermissions.clear();
  }
}
