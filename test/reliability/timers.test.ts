import { jest } from '@jest/globals';
import { BackgroundWork, Clock, DAY, HOUR } from '../../src/platform/index.js';
import { SqliteTimerStore } from '../../src/runtime/jobs/job.store.js';
import { Scheduler } from '../../src/runtime/jobs/scheduler.js';
import { SqliteClockStore } from '../../src/storage/clock.store.js';
import { ChangeSignals } from '../../src/storage/index.js';
import { openDatabase } from '../../src/storage/sqlite/open-database.js';

const TIMER = { service: 'kms', action: 'Rotate', key: 'k', accountId: '0', region: 'us-east-1' } as const;

/** A scheduler on a frozen clock, with one timer that is due at `dueAt` and runs `action`. */
async function schedule(dueAt: number, action: (parts) => Promise<unknown>) {
  const database = await openDatabase(':memory:');
  const clock = new Clock(new SqliteClockStore(database), database);
  const logger = { error: jest.fn() };
  const dispatch = (_service, _action, _input, context) =>
    database.within(context, () => action({ database, clock, scheduler }));
  const scheduler = Reflect.construct(Scheduler, [
    new SqliteTimerStore(database),
    clock,
    database,
    { dispatch },
    { isEnabled: () => true },
    Reflect.construct(BackgroundWork, [logger]),
    new ChangeSignals(database),
    { baseUrl: () => '' },
    logger,
  ]);
  await database.transaction(async () => {
    clock.set(0, true);
    await scheduler.set({ ...TIMER, dueAt });
  });
  return { scheduler, logger };
}

it('a move of centuries stops 1,000 times for an hourly timer, and lets other work in meanwhile', async () => {
  const destination = 900 * 365 * DAY;
  const firings: number[] = [];
  const { scheduler } = await schedule(HOUR, ({ clock, scheduler: own }) => {
    firings.push(clock.now());
    return own.set({ ...TIMER, dueAt: clock.now() + HOUR });
  });

  const move = scheduler.moveClock(() => destination);
  const firedBeforeOtherWork = await new Promise<number>((resolve) => setImmediate(() => resolve(firings.length)));
  await move;
  scheduler.close();

  expect(firings).toEqual([...Array.from({ length: 1000 }, (_, turn) => (turn + 1) * HOUR), destination]);
  expect(firedBeforeOtherWork).toBeLessThan(1000);
});

it('a timer that meets a full disk is kept, and fires again by itself', async () => {
  let attempts = 0;
  let succeed;
  const succeeded = new Promise((resolve) => (succeed = resolve));
  const { scheduler, logger } = await schedule(0, async ({ database }) => {
    attempts += 1;
    database.connection.pragma(`max_page_count = ${attempts === 1 ? 1 : 100_000}`);
    database.prepare("INSERT INTO _audit VALUES (1, 'kms', 'Rotate', ?)").run('x'.repeat(1_000_000));
    database.afterCommit(succeed);
  });

  await succeeded;
  scheduler.close();

  expect(attempts).toBe(2);
  expect(logger.error).toHaveBeenCalledWith('Running timers failed', expect.objectContaining({ code: 'SQLITE_FULL' }));
});
