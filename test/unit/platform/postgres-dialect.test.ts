import { escapeText, translate, unescapeJson, unescapeText } from '../../../src/storage/postgres/dialect.js';
import { Random } from '../../reliability/random.js';

const keyOf = () => ['queueId', 'key'];

it.each([
  [
    "SELECT min(sentAt) FROM SqsMessage WHERE queueId = ? AND state = 'inFlight?' LIMIT +?",
    `SELECT min("sentAt") FROM "SqsMessage" WHERE "queueId" = $1 AND state = 'inFlight?' LIMIT $2`,
  ],
  [
    'UPDATE Job SET dueAt = @time WHERE dueAt < :time AND key = @key',
    'UPDATE "Job" SET "dueAt" = $1 WHERE "dueAt" < $1 AND key = $2',
  ],
  [
    'REPLACE INTO Note (key, text) VALUES (?, ?)',
    'INSERT INTO "Note" (key, text) VALUES ($1, $2) ON CONFLICT ("queueId", key) DO UPDATE SET key = excluded.key, text = excluded.text',
  ],
  [
    'SELECT `main`.`KmsKey`.`arn` FROM `main`.`KmsKey` LIMIT ? OFFSET ?',
    'SELECT "KmsKey"."arn" FROM "KmsKey" LIMIT nullif($1::bigint, -1) OFFSET $2',
  ],
])('translates %s', (sql, text) => {
  expect(translate(sql, keyOf).text).toBe(text);
});

it('escapes any text so that it has no NUL, reads back, and keeps its order', () => {
  const random = new Random('escapes');
  const anyText = () =>
    Array.from({ length: random.below(6) }, () => random.pick(['\0', '\x01', '\x02', 'a', '\\', 'u0001'])).join('');

  for (let round = 0; round < 2000; round++) {
    const [left, right] = [anyText(), anyText()];

    expect(escapeText(left)).not.toContain('\0');
    expect([unescapeText(escapeText(left)), JSON.parse(unescapeJson(JSON.stringify(escapeText(left))))]).toEqual([
      left,
      left,
    ]);
    expect(escapeText(left) < escapeText(right)).toBe(left < right);
  }
});
