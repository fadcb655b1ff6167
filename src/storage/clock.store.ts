import { Injectable } from '@nestjs/common';
import type { ClockSetting, ClockStore } from '../platform/clock.js';
import { Database } from './database.js';
import type { Statement } from './statement.js';

const WALL: ClockSetting = { offsetMs: 0, frozenAt: null };

/** The setting is read whenever the caches are discarded, as they are at start. */
@Injectable()
export class SqlClockStore implements ClockStore {
  setting = WALL;
  private readonly replace: Statement<[ClockSetting]>;

  constructor(private readonly database: Database) {
    const select = database.prepare<[], ClockSetting>('SELECT offsetMs, frozenAt FROM ClockSetting');
    this.replace = database.prepare(
      "REPLACE INTO ClockSetting (id, offsetMs, frozenAt) VALUES ('clock', @offsetMs, @frozenAt)",
    );
    database.onDiscard(async () => {
      this.setting = (await select.get()) ?? WALL;
    });
  }

  async save(setting: ClockSetting): Promise<void> {
    await this.replace.run(setting);
    this.database.invalidate();
    this.setting = setting;
  }
}
