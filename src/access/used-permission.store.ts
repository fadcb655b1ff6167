import { Injectable } from '@nestjs/common';
import { Database } from '../storage/index.js';

export interface UsedPermission {
  principal: string;
  action: string;
  /** As a policy's Resource element would give it. */
  resource: string;
}

export abstract class UsedPermissionStore {
  /** Skips those that it holds already. */
  abstract add(permissions: UsedPermission[]): Promise<void>;
  /** By action, then resource. */
  abstract of(principal: string): Promise<UsedPermission[]>;
  abstract clear(): Promise<void>;
}

/** Prepares on use: its calls are few, and with the mode `off` only a reset makes one. */
@Injectable()
export class SqliteUsedPermissionStore implements UsedPermissionStore {
  constructor(private readonly database: Database) {}

  async add(permissions: UsedPermission[]): Promise<void> {
    const insert = this.database.prepare<[UsedPermission]>(
      'INSERT OR IGNORE INTO _used_permission (principal, action, resource) VALUES (:principal, :action, :resource)',
    );
    permissions.forEach((permission) => insert.run(permission));
  }

  async of(principal: string): Promise<UsedPermission[]> {
    const select = 'SELECT * FROM _used_permission WHERE principal = ? ORDER BY action, resource';
    return this.database.prepare<[string], UsedPermission>(select).all(principal);
  }

  async clear(): Promise<void> {
    this.database.prepare('DELETE FROM _used_permission').run();
  }
}
