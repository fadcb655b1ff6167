import { Injectable } from '@nestjs/common';
import { setImmediate } from 'node:timers/promises';
import { backgroundContext, servicePrincipal } from '../../conventions/index.js';
import { BackgroundWork, Clock, DAY, Logger } from '../../platform/index.js';
import { ChangeSignals, Database, type Transaction } from '../../storage/index.js';
import { Dispatcher } from '../dispatcher.js';
import { PublicAddress } from '../public-address.js';
import { ServiceRegistry } from '../service-registry.js';
import { TimerStore, type Timer, type TimerId } from './job.store.js';

/** The input of an action that a timer invokes. Its resource may have gone since the timer was set. */
export interface TimerInput {
  key: string;
}

/** A move of the clock, and how often it has stopped for each timer. */
interface Journey {
  destination: number;
  stops: Map<string, number>;
}

/** Centuries hold millions of turns of an hourly schedule. Past this many, a timer next fires at the destination. */
const MAX_STOPS_PER_TIMER = 1000;
const RETRY_DELAY_MS = 1000;

/** Invokes actions when the Clock reaches their time. Timers are rows, so they outlive a restart or a restore. */
@Injectable()
export class Scheduler {
  private alarm: { dueAt: number; timeout: NodeJS.Timeout } | undefined;
  private lastMove: Promise<unknown> = Promise.resolve();
  private latestRun = 0;
  private closed = false;

  constructor(
    private readonly timers: TimerStore,
    private readonly clock: Clock,
    private readonly database: Database,
    private readonly dispatcher: Dispatcher,
    private readonly registry: ServiceRegistry,
    private readonly background: BackgroundWork,
    private readonly signals: ChangeSignals,
    private readonly address: PublicAddress,
    private readonly logger: Logger,
  ) {}

  /** Call inside a transaction. Replaces the timer with the same service, action and key. */
  async set(timer: Timer): Promise<void> {
    await this.timers.save(timer);
    this.database.afterCommit(() => this.arm(timer.dueAt));
  }

  /** Like `set`, but keeps a timer that is due sooner. */
  async setNoLaterThan(timer: Timer): Promise<void> {
    const existing = await this.timers.find(timer);
    if (!existing || existing.dueAt > timer.dueAt) {
      await this.set(timer);
    }
  }

  /** For a timer that follows a setting: without a time, there is none. */
  setOrCancel(timer: Omit<Timer, 'dueAt'>, dueAt: number | undefined): Promise<void> {
    return dueAt === undefined ? this.cancel(timer) : this.set({ ...timer, dueAt });
  }

  cancel(id: TimerId): Promise<void> {
    return this.timers.remove(id);
  }

  /** Looks at the timers afresh: at start, and after the state or the clock was replaced. */
  resume(): void {
    this.disarm();
    this.background.run('Running timers', () => this.runDue());
  }

  /**
   * Moves the clock to `target(now)`, stopping at each timer on the way, so that a timer which sets another
   * sees its own time. Resolves once all that fell due has run.
   */
  moveClock(target: (now: number) => number, frozen?: boolean): Promise<void> {
    const move = this.lastMove.then(() => this.travel(target, frozen));
    this.lastMove = move.catch(() => undefined);
    return move;
  }

  close(): void {
    this.closed = true;
    this.disarm();
  }

  private async travel(target: (now: number) => number, frozen: boolean | undefined): Promise<void> {
    const departure = this.clock.now();
    const time = target(departure);
    const journey = { destination: time, stops: new Map<string, number>() };
    do {
      // Requests are served between the stops.
      await setImmediate();
      await this.background.settled();
    } while (await this.fireNext(journey));
    // A running clock went on during the journey, and must not be put back by it.
    const keepsRunning = time >= departure && !(frozen ?? this.clock.frozen);
    await this.database.transaction(async () =>
      this.clock.set(keepsRunning ? Math.max(time, this.clock.now()) : time, frozen),
    );
    this.signals.wakeAll();
    this.resume();
    await this.background.settled();
  }

  private async runDue(): Promise<void> {
    // Timers that keep setting timers would otherwise add a loop each, all queueing for the lock ahead of clients.
    const run = ++this.latestRun;
    try {
      while (run === this.latestRun && (await this.fireNext())) {
        await setImmediate();
      }
    } catch (error) {
      // The timer is still stored, and a full disk may have room again.
      this.arm(this.clock.now(), RETRY_DELAY_MS);
      throw error;
    }
  }

  /** Fires the earliest timer if it is due now or on the journey, and otherwise sets the alarm for it. */
  private fireNext(journey?: Journey): Promise<boolean> {
    return this.database.transaction(async (transaction) => {
      const timer = this.closed ? undefined : await this.timers.earliest();
      if (!timer) {
        return false;
      }
      if (timer.dueAt > (journey?.destination ?? this.clock.now())) {
        this.arm(timer.dueAt);
        return false;
      }
      if (journey && timer.dueAt > this.clock.now()) {
        if (timer.dueAt < journey.destination && countStop(journey, timer) > MAX_STOPS_PER_TIMER) {
          await this.timers.save({ ...timer, dueAt: journey.destination });
          return true;
        }
        await this.clock.set(timer.dueAt);
      }
      await this.fire(timer, transaction);
      return true;
    });
  }

  private async fire(timer: Timer, transaction: Transaction): Promise<void> {
    const { service, action, key } = timer;
    if (!this.registry.isEnabled(service)) {
      // Kept for a later start that has the service turned on.
      await this.timers.save({ ...timer, dueAt: this.clock.now() + DAY });
      return;
    }
    await this.timers.remove(timer);
    const context = backgroundContext(timer, servicePrincipal(service, timer.accountId), this.address.baseUrl());
    await this.dispatcher
      .dispatch(service, action, { key }, { ...context, transaction })
      .catch((error: unknown) => this.logger.error(`The timer ${service} ${action} failed`, error));
  }

  private arm(dueAt: number, leastDelay = 0): void {
    if (this.closed || (this.alarm && this.alarm.dueAt <= dueAt)) {
      return;
    }
    this.disarm();
    const delay = Math.min(Math.max(this.clock.realTimeUntil(dueAt), leastDelay), DAY);
    this.alarm = { dueAt, timeout: setTimeout(() => this.resume(), delay).unref() };
  }

  private disarm(): void {
    clearTimeout(this.alarm?.timeout);
    this.alarm = undefined;
  }
}

function countStop({ stops }: Journey, { service, action, key }: TimerId): number {
  const id = `${service} ${action} ${key}`;
  const count = (stops.get(id) ?? 0) + 1;
  stops.set(id, count);
  return count;
}
