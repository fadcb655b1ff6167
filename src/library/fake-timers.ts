// The real ones, whatever the globals are.
import * as timers from 'node:timers';
import { AdminError } from '../admin/admin-error.js';

const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = timers;
const PATIENCE_MS = 2000;
const ADVICE =
  "Fake timers are on and stand still, so this call cannot end. Use local.clock to move local-aws's time, and fake no " +
  "more than Date: jest.useFakeTimers({ advanceTimers: true }) or vi.useFakeTimers({ toFake: ['Date'] }).";

/** Jest, Vitest and Sinon mark what they have replaced. */
const areFaked = (): boolean => ['clock', '_isMockFunction'].some((mark) => Object.hasOwn(setTimeout, mark));

/** Rejects, instead of hanging, while the test's fake timers do not move. Those that move by themselves do no harm. */
export function unlessTimersStall<Result>(work: Promise<Result>): Promise<Result> {
  if (!areFaked()) {
    return work;
  }
  return new Promise((resolve, reject) => {
    const watchdog = realSetTimeout(() => reject(new AdminError(ADVICE, 408)), PATIENCE_MS);
    const probe = setTimeout(() => realClearTimeout(watchdog));
    work
      .then(resolve, reject)
      .finally(() => {
        realClearTimeout(watchdog);
        clearTimeout(probe);
      })
      .catch(reject);
  });
}

/** The same controls, with each of their promises watched. */
export function watchingTimers<Controls extends object>(controls: Controls): Controls {
  const watched = Object.entries(controls).map(([name, control]: [string, (...parameters: unknown[]) => unknown]) => [
    name,
    (...parameters: unknown[]) => {
      const result = control(...parameters);
      return result instanceof Promise ? unlessTimersStall(result) : result;
    },
  ]);
  return Object.fromEntries(watched) as Controls;
}
