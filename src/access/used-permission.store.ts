import { Injectable } from '@nestjs/common';
import { Database } from '../storage/index.js';

export interface UsedPermission {
  principal: string;
  action: string;
  /** As a policy's Resource element would give it. */
  resource: string;
}

export abstract class UsedPermissionStore {
  abstract add(permissions: UsedPermission[]): Promise<void>;
  /** By action, then resource. */
  abstract of(principal: string, acrossResets: boolean): Promise<UsedPermission[]>;
  /** Marks them as from before the last reset: all, or those of one account's principals. */
  abstract outdate(accountId?: string): Promise<void>;
  abstract clear(): Promise<void>;
}

/** Prepares on use: its calls are few, and with the mode `off` only a reset makes one. */
@Injectable()
export class SqlUsedPermissionStore implements UsedPermissionStore {
  constructor(private readonly database: Database) {}

  async add(permissions: UsedPermission[]): Promise<void> {
    const insert = this.database.prepare<[UsedPermission]>(
      'REPLACE INTO _used_permission (principal, action, resource, isCurrent) VALUES (:principal, :action, :resource, 1)',
    );
    for (const permission of permissions) {
      await insert.run(permission);
    }
  }

  async of(principal: string, acrossResets: boolean): Promise<UsedPermission[]> {
    const select =
      'SELECT principal, action, resource FROM _used_permission WHERE principal = ? AND isCurrent >= ? ORDER BY action, resource';
    return this.database.prepare<[string, number], UsedPermission>(select).all(principal, acrossResets ? 0 : 1);
  }

  async outdate(accountId?: string): Promise<void> {
    const update = 'UPDATE _used_permission SET isCurrent = 0 WHERE isCurrent = 1 AND instr(principal, ?) > 0';
    await this.database.prepare<[string]>(update).run(accountId === undefined ? '' : `::${accountId}:`);
  }

  async clear(): Promise<void> {
    await this.database.prepare('DELETE FROM _used_permission').run();
  }
}
