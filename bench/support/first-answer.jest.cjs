const { test } = require('@jest/globals');
const timeFirstAnswer = require('./first-answer.cjs');

test('prints the time to the first answer', async () => {
  process.stdout.write(String(await timeFirstAnswer()));
});
