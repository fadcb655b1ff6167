import { Injectable } from '@nestjs/common';
import type { ServiceId } from '../../platform/index.js';
import { Database, type Statement } from '../../storage/index.js';

export interface TimerId {
  service: ServiceId;
  /** The action to invoke, with `{ key }` as its input. */
  action: string;
  /** Unique across accounts and regions: a UUID or an ARN. */
  key: string;
}

export interface Timer extends TimerId {
  accountId: string;
  region: string;
  dueAt: number;
}

export abstract class TimerStore {
  abstract save(timer: Timer): Promise<void>;
  abstract remove(id: TimerId): Promise<void>;
  abstract find(id: TimerId): Promise<Timer | undefined>;
  abstract earliest(): Promise<Timer | undefined>;
}

const BY_ID = 'service = @service AND action = @action AND key = @key';

@Injectable()
export class SqliteTimerStore implements TimerStore {
  private readonly replace: Statement<[Timer]>;
  private readonly deleteOne: Statement<[TimerId]>;
  private readonly selectOne: Statement<[TimerId], Timer>;
  private readonly selectEarliest: Statement<[], Timer>;

  constructor(database: Database) {
    this.replace = database.prepare(`REPLACE INTO Timer (service, action, key, accountId, region, dueAt)
      VALUES (@service, @action, @key, @accountId, @region, @dueAt)`);
    this.deleteOne = database.prepare(`DELETE FROM Timer WHERE ${BY_ID}`);
    this.selectOne = database.prepare(`SELECT * FROM Timer WHERE ${BY_ID}`);
    this.selectEarliest = database.prepare('SELECT * FROM Timer ORDER BY dueAt LIMIT 1');
  }

  async save(timer: Timer): Promise<void> {
    this.replace.run(timer);
  }

  async remove(id: TimerId): Promise<void> {
    this.deleteOne.run(id);
  }

  async find(id: TimerId): Promise<Timer | undefined> {
    return this.selectOne.get(id);
  }

  async earliest(): Promise<Timer | undefined> {
    return this.selectEarliest.get();
  }
}
