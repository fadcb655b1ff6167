import { jest } from '@jest/globals';
import { BackgroundWork, Clock } from '../../src/platform/index.js';
import { Epochs } from '../../src/runtime/jobs/epochs.js';
import { JobPerformer } from '../../src/runtime/jobs/job-performer.js';
import { JobRunner } from '../../src/runtime/jobs/job-runner.js';
import { SqlJobStore } from '../../src/runtime/jobs/job.store.js';
import { Scheduler } from '../../src/runtime/jobs/scheduler.js';
import { SqlClockStore } from '../../src/storage/clock.store.js';
import { openDatabase } from '../../src/storage/sqlite/open-database.js';

it('a job that meets a full disk is kept, and runs again by itself', async () => {
  const database = await openDatabase(':memory:');
  const [jobs, clock, logger] = [
    new SqlJobStore(database),
    new Clock(new SqlClockStore(database)),
    { error: jest.fn() },
  ];
  let [attempts, succeed] = [0, undefined];
  const succeeded = new Promise((resolve) => (succeed = resolve));
  const dispatch = (_service, _action, _input, context) =>
    database.within(context, async () => {
      database.connection.pragma(`max_page_count = ${++attempts === 1 ? 1 : 100_000}`);
      database
        .prepare("INSERT INTO _audit (position, service, action, entry) VALUES (1, 'kms', 'Rotate', ?)")
        .run('x'.repeat(1_000_000));
      database.afterCommit(succeed);
    });
  const registry = { isEnabled: () => true, get: async () => undefined };
  const performer = Reflect.construct(JobPerformer, [
    jobs,
    database,
    { dispatch },
    registry,
    { baseUrl: () => '' },
    clock,
    logger,
  ]);
  const runner = Reflect.construct(JobRunner, [
    jobs,
    performer,
    new Epochs(),
    database,
    clock,
    Reflect.construct(BackgroundWork, [logger]),
    logger,
  ]);
  const scheduler = Reflect.construct(Scheduler, [jobs, runner, undefined, database, clock]);

  await database.transaction(() =>
    scheduler.set({ service: 'kms', action: 'Rotate', key: 'k', accountId: '0', region: 'us-east-1' }),
  );
  await succeeded;
  await runner.close();

  expect(attempts).toBe(2);
  expect(logger.error).toHaveBeenCalledWith('Running jobs failed', expect.objectContaining({ code: 'SQLITE_FULL' }));
});
