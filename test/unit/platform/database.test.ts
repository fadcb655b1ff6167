import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { openDatabase } from '../../../src/storage/sqlite/open-database.js';
import { prefixEnd } from '../../../src/storage/prefix-range.js';

describe('transactions', () => {
  let database;
  const write = (text) => database.prepare('INSERT INTO note VALUES (?)').run(text);
  const notes = () => database.prepare('SELECT text FROM note').pluck().all();
  const fail = () => Promise.reject(new Error('refused'));

  beforeEach(async () => {
    database = await openDatabase(':memory:');
    database.connection.exec('CREATE TABLE note (text)');
  });
  afterEach(() => database.close());

  it('keep exactly the writes of the levels that succeed, however they nest, and never cache a stale row', async () => {
    const joined = database.cached(database.prepare("SELECT coalesce(group_concat(text, ''), '') FROM note").pluck());
    const { level } = fc.letrec((tie) => ({
      level: fc.record({
        fails: fc.boolean(),
        steps: fc.array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('a', 'b'), tie('level')), { maxLength: 3 }),
      }),
    }));
    let expected = '';
    async function perform({ fails, steps }, outer) {
      const before = expected;
      const work = async (scope) => {
        for (const step of steps) {
          await (step.steps ? perform(step, scope) : write(step));
          expected += step.steps ? '' : step;
          expect(joined.get()).toBe(expected);
        }
        await (fails && fail());
      };
      const outcome = await database.within(outer, work).catch(({ message }) => message);
      expected = fails ? before : expected;
      expect([outcome, joined.get(), notes().join('')]).toEqual([fails ? 'refused' : undefined, expected, expected]);
    }

    await fc.assert(
      fc.asyncProperty(level, (root) => perform(root, {})),
      { seed: 1, numRuns: 200 },
    );
  });

  it("never lose a write to another's rollback", async () => {
    const doomed = database.transaction(async () => {
      write('doomed');
      await setImmediate();
      await fail();
    });
    const sound = database.transaction(async () => write('sound'));

    await Promise.allSettled([doomed, sound]);

    expect(notes()).toEqual(['sound']);
  });

  it('keep the actions that share a commit apart', async () => {
    for (let action = 0; action < 2500; action += 1) {
      await database
        .within({}, async () => {
          write(action % 2 === 0 ? 'sound' : 'doomed');
          return action % 2 === 0 || fail();
        })
        .catch(() => undefined);
    }
    await database.transaction(fail).catch(() => undefined);

    expect(notes()).toEqual(Array(1250).fill('sound'));
  });

  it('commit nothing once SQLite has given one up, even if its caller goes on', async () => {
    const effects = [];
    database.connection.pragma(`max_page_count = ${database.connection.pragma('page_count', { simple: true })}`);

    const outcome = database.within({}, async (scope) => {
      write('before');
      await database.within(scope, async () => write('x'.repeat(1_000_000))).catch(() => undefined);
      write('after');
      await database.within(scope, async () => write('nested')).catch(() => undefined);
      database.afterCommit(() => effects.push('after'));
    });

    await expect(outcome).rejects.toMatchObject({ code: 'SQLITE_FULL' });
    await database.transaction(async () => write('later'));
    expect([notes(), effects, database.connection.inTransaction]).toEqual([['later'], [], false]);
  });

  it('undo a nested failure alone, with its effects and what was cached', async () => {
    const effects = [];
    const cache = database.cache();

    await database.within({}, async (scope) => {
      write('outer');
      database.afterCommit(() => effects.push('outer'));
      const nested = database.within(scope, async () => {
        write('inner');
        cache.set('inner', {});
        database.afterCommit(() => effects.push('inner'));
        await fail();
      });
      await expect(nested).rejects.toThrow('refused');
      expect(effects).toEqual([]);
    });

    expect([notes(), effects, cache.size]).toEqual([['outer'], ['outer'], 0]);
  });
});

describe('prefixEnd', () => {
  it('bounds exactly the strings that start with the prefix, in byte order', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'b', '\ud7ff', '\ue000', '\uffff', '😀', '\u{10ffff}'),
      maxLength: 3,
    });
    const isBefore = (left, right) => Buffer.compare(Buffer.from(left), Buffer.from(right)) < 0;

    fc.assert(
      fc.property(text, text, (prefix, key) => {
        const end = prefixEnd(prefix);
        return (!isBefore(key, prefix) && (end === undefined || isBefore(key, end))) === key.startsWith(prefix);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});
