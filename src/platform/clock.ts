import { Injectable } from '@nestjs/common';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface ClockSetting {
  offsetMs: number;
  frozenAt: number | null;
}

export abstract class ClockStore {
  /** Kept in memory, because reading the time is synchronous. */
  abstract readonly setting: ClockSetting;
  abstract save(setting: ClockSetting): Promise<void>;
}

/** The only source of time for stored state, so that a test can move it. Change it inside a transaction. */
@Injectable()
export class Clock {
  constructor(private readonly store: ClockStore) {}

  get frozen(): boolean {
    return this.store.setting.frozenAt !== null;
  }

  /** Milliseconds since the epoch. */
  now(): number {
    const { frozenAt, offsetMs } = this.store.setting;
    return frozenAt ?? Date.now() + offsetMs;
  }

  date(): Date {
    return new Date(this.now());
  }

  /** The real milliseconds until `time`: infinite while the clock is frozen before it. */
  realTimeUntil(time: number): number {
    const remaining = Math.max(0, time - this.now());
    return this.frozen && remaining > 0 ? Infinity : remaining;
  }

  set(time: number, frozen = this.frozen): Promise<void> {
    return this.store.save({ offsetMs: time - Date.now(), frozenAt: frozen ? time : null });
  }
}
