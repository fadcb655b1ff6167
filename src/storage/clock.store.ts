import { Injectable } from '@nestjs/common';
import type { ClockSetting, ClockStore } from '../platform/clock.js';
import { Database, type Statement } from './database.js';

@Injectable()
export class SqliteClockStore implements ClockStore {
  setting: ClockSetting;
  private readonly replace: Statement<[ClockSetting]>;

  constructor(database: Database) {
    const select = database.prepare<[], ClockSetting>('SELECT offsetMs, frozenAt FROM ClockSetting');
    const load = (): ClockSetting => select.get() ?? { offsetMs: 0, frozenAt: null };
    this.replace = database.prepare(
      "REPLACE INTO ClockSetting (id, offsetMs, frozenAt) VALUES ('clock', @offsetMs, @frozenAt)",
    );
    this.setting = load();
    database.onDiscard(() => (this.setting = load()));
  }

  async save(setting: ClockSetting): Promise<void> {
    this.replace.run(setting);
    this.setting = setting;
  }
}
