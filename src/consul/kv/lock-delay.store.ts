import { Injectable } from '@nestjs/common';
import { Database, type Statement } from '../../storage/index.js';
import { IN_SPACE, type Space } from '../space.js';

export abstract class LockDelayStore {
  abstract isDelayed(space: Space, key: string, now: number): Promise<boolean>;
  abstract delay(space: Space, key: string, now: number, delayMs: number): Promise<void>;
}

@Injectable()
export class SqlLockDelayStore implements LockDelayStore {
  private readonly select: Statement<[Space & { key: string; now: number }]>;
  private readonly replace: Statement<[Space & { key: string; expiresAt: number }]>;
  private readonly deleteExpired: Statement<[number]>;

  constructor(database: Database) {
    this.select = database.prepare(
      `SELECT 1 FROM ConsulLockDelay WHERE ${IN_SPACE} AND key = @key AND expiresAt > @now`,
    );
    this.replace = database.prepare(`REPLACE INTO ConsulLockDelay (datacenter, namespace, key, expiresAt)
      VALUES (@datacenter, @namespace, @key, @expiresAt)`);
    this.deleteExpired = database.prepare('DELETE FROM ConsulLockDelay WHERE expiresAt <= ?');
  }

  async isDelayed(space: Space, key: string, now: number): Promise<boolean> {
    return (await this.select.get({ ...space, key, now })) !== undefined;
  }

  async delay(space: Space, key: string, now: number, delayMs: number): Promise<void> {
    await this.deleteExpired.run(now);
    await this.replace.run({ ...space, key, expiresAt: now + delayMs });
  }
}
