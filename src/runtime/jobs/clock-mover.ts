import { Injectable } from '@nestjs/common';
import { setImmediate } from 'node:timers/promises';
import { BackgroundWork, Clock, SECOND } from '../../platform/index.js';
import { ChangeSignals, Database } from '../../storage/index.js';
import { Epochs } from './epochs.js';
import { JobRunner, LEASED_AT_ONCE, type Run } from './job-runner.js';
import { JobStore, type JobId } from './job.store.js';

interface Journey {
  readonly departure: number;
  readonly destination: number;
  readonly frozen: boolean | undefined;
  /** Of the work that it waits for: what was under way or due when it began, and what the Clock has set off since. */
  readonly traces: Set<string>;
  /** How often it has stopped for each job. */
  readonly stops: Map<string, number>;
}

/** Centuries hold millions of turns of an hourly schedule. Past this many, a job next runs at the destination. */
const MAX_STOPS_PER_JOB = 1000;
/** Jobs that wait on a socket and are due this close to each other run side by side. */
const TOGETHER_MS = SECOND;

function countStop({ stops }: Journey, { service, action, key }: JobId): number {
  const id = `${service} ${action} ${key}`;
  const count = (stops.get(id) ?? 0) + 1;
  stops.set(id, count);
  return count;
}

/** Moves the clock, stopping at each job on the way, so that a job which sets another sees its own time. */
@Injectable()
export class ClockMover {
  private lastMove: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly jobs: JobStore,
    private readonly runner: JobRunner,
    private readonly epochs: Epochs,
    private readonly clock: Clock,
    private readonly database: Database,
    private readonly signals: ChangeSignals,
    private readonly background: BackgroundWork,
  ) {}

  /** Resolves once all that fell due has run, or the state has been replaced, whose own clock then holds. */
  move(target: (now: number) => number, frozen?: boolean): Promise<void> {
    const epoch = this.epochs.whole;
    const move = this.lastMove
      .then(() => this.travel(target, frozen, epoch))
      .catch((error: unknown) => {
        if (!epoch.aborted) {
          throw error;
        }
      });
    this.lastMove = move.catch(() => undefined);
    return move;
  }

  private async travel(
    target: (now: number) => number,
    frozen: boolean | undefined,
    epoch: AbortSignal,
  ): Promise<void> {
    const underWay = await this.database.transaction(() => this.runner.runningAnywhere());
    const departure = this.clock.now();
    const traces = new Set(underWay.map(({ job }) => job.traceId));
    const journey: Journey = { departure, destination: target(departure), frozen, traces, stops: new Map() };
    let hasLeft = false;
    const stopWatching = this.runner.watch(
      ({ traceId, dueAt, setAt }) => (!hasLeft || dueAt > setAt) && traces.add(traceId),
    );
    try {
      await this.runner.startDue();
      hasLeft = true;
      for (
        let awaited: Run[] | undefined = [];
        awaited;
        awaited = await this.database.alone(() => this.step(journey), { epoch })
      ) {
        // Requests are served between the steps.
        await Promise.all([setImmediate(), ...awaited.map(({ done }) => done)]);
      }
    } finally {
      stopWatching();
      this.runner.lookSoon();
    }

    await this.background.caughtUp();
  }

  /** Resolves to the runs that must end before the next step, or to nothing on arrival. */
  private async step(journey: Journey): Promise<Run[] | undefined> {
    const { traces, destination } = journey;
    const leased = await this.runner.leaseDue();
    if (leased.length === LEASED_AT_ONCE || leased.some(({ traceId }) => traces.has(traceId))) {
      return [];
    }
    const runs = await this.runner.runningAnywhere();
    // Another instance may have been the first to lease what the Clock has set off.
    runs.filter(({ job }) => job.dueAt > job.setAt).forEach(({ job }) => traces.add(job.traceId));
    const own = runs.filter(({ job }) => traces.has(job.traceId));
    const short = own.filter(({ job }) => job.lane === null);
    if (short.length > 0) {
      return short;
    }
    const horizon = own.reduce((time, { startedAt }) => Math.min(time, startedAt + TOGETHER_MS), destination);
    const [next] = await this.jobs.waiting(horizon, 1);
    if (!next) {
      return own.length > 0 ? own : this.arrive(journey);
    }
    if (next.dueAt < destination && countStop(journey, next) > MAX_STOPS_PER_JOB) {
      await this.jobs.save({ ...next, dueAt: destination });
      return [];
    }
    await this.clock.set(Math.max(next.dueAt, this.clock.now()));
    await this.runner.leaseDue();
    return [];
  }

  private async arrive({ departure, destination, frozen }: Journey): Promise<undefined> {
    // A running clock went on during the journey, and must not be put back by it.
    const keepsRunning = destination >= departure && !(frozen ?? this.clock.frozen);
    await this.clock.set(keepsRunning ? Math.max(destination, this.clock.now()) : destination, frozen);
    this.signals.publishToAll();
  }
}
