import { Injectable } from '@nestjs/common';
import { BackgroundWork } from '../platform/index.js';
import { Database } from '../storage/index.js';
import type { Denial } from './access.js';
import { UsedPermissionStore, type UsedPermission } from './used-permission.store.js';

const FLUSH_DELAY_MS = 500;
/** No ARN is longer, and PostgreSQL could not index one that were. */
const MAX_RESOURCE_BYTES = 2048;

/** Keeps a name's own `*`, `?` and `$` from acting as wildcards and variables in a policy. */
export const literally = (text: string): string => text.replace(/[*?$]/g, (character) => `\${${character}}`);

/** What each principal needed its policies to allow. Written apart from the action, which may roll back. */
@Injectable()
export class UsedPermissions {
  private readonly pending = new Map<string, UsedPermission>();
  private flushTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly store: UsedPermissionStore,
    private readonly database: Database,
    private readonly background: BackgroundWork,
  ) {
    database.peers?.onGather(() => this.flush());
  }

  /** What a session did counts for its role too. */
  record(uses: Omit<Denial, 'decision'>[]): void {
    for (const { requester, action, resource: used } of uses) {
      const resource = used.pattern ?? (used.arn === '*' ? '*' : literally(used.arn));
      if (Buffer.byteLength(resource) > MAX_RESOURCE_BYTES) {
        continue;
      }
      for (const principal of [requester.arn, requester.issuerArn ?? requester.arn]) {
        this.pending.set(`${principal} ${action} ${resource}`, { principal, action, resource });
      }
      this.flushTimer ??= setTimeout(
        () => this.background.run('Writing the permissions used', () => this.flush()),
        FLUSH_DELAY_MS,
      ).unref();
    }
  }

  async of(principal: string, acrossResets: boolean): Promise<UsedPermission[]> {
    await Promise.all([this.flush(), this.database.peers?.gather()]);
    return this.database.transaction(() => this.store.of(principal, acrossResets));
  }

  /** For a reset, inside its transaction. */
  async outdate(accountId?: string): Promise<void> {
    await this.writePending();
    await this.store.outdate(accountId);
  }

  clear(): Promise<void> {
    this.pending.clear();
    return this.database.transaction(() => this.store.clear());
  }

  flush(): Promise<void> {
    clearTimeout(this.flushTimer);
    this.flushTimer = undefined;
    return this.database.transaction(() => this.writePending(), 'permissions');
  }

  private async writePending(): Promise<void> {
    const written = new Map(this.pending);
    await this.store.add([...written.values()]);
    this.database.afterCommit(() =>
      written.forEach((permission, key) => this.pending.get(key) === permission && this.pending.delete(key)),
    );
  }
}
