import { Injectable } from '@nestjs/common';
import type { IamMode } from '../platform/config/options.js';
import { Config } from '../platform/index.js';
import { Database } from '../storage/index.js';

/**
 * How strictly this instance checks access. The admin API changes it; a reset does not. On shared state the change holds
 * for all instances that were started in the same mode, so that a stored mode never overrules a new flag.
 */
@Injectable()
export class AccessMode {
  current: IamMode;
  private readonly startedIn: IamMode;

  constructor(
    { settings }: Config,
    private readonly database: Database,
  ) {
    this.current = this.startedIn = settings.iam;
    const stored =
      database.peers &&
      database.prepare<[string], IamMode>('SELECT mode FROM _access_mode WHERE startedIn = ?').pluck();
    database.onDiscard(async () => {
      this.current = (await stored?.get(this.startedIn)) ?? this.current;
    });
  }

  get isOff(): boolean {
    return this.current === 'off';
  }

  get isEnforced(): boolean {
    return this.current === 'enforce';
  }

  async set(mode: IamMode): Promise<void> {
    const { peers } = this.database;
    const upsert =
      'INSERT INTO _access_mode (startedIn, mode) VALUES (?, ?) ON CONFLICT (startedIn) DO UPDATE SET mode = excluded.mode';
    await peers?.prepare<[string, string]>(upsert).run(this.startedIn, mode);
    await peers?.invalidate();
    this.current = mode;
  }
}
