import { execFileSync } from 'node:child_process';
import timeFirstAnswer from './first-answer.cjs';
import { percentile } from './load.js';

const JEST_CONFIG = { rootDir: import.meta.dirname, testMatch: ['**/*.jest.cjs'], transform: {} };

function underJest() {
  const jest = ['node_modules/jest/bin/jest.js', '--runInBand', '--config', JSON.stringify(JEST_CONFIG)];
  return Number(execFileSync(process.execPath, jest, { stdio: ['ignore', 'pipe', 'ignore'] }));
}

/** Rows of the library's median times to a first answer. */
export async function embeddedStarts(rounds) {
  await timeFirstAnswer();
  const further = [];
  for (let round = 0; round < rounds; round++) {
    further.push(await timeFirstAnswer());
  }
  return [
    ['local-aws, in a Jest file', percentile(Array.from({ length: rounds }, underJest), 0.5)],
    ['local-aws, a further instance in a warm process', percentile(further, 0.5)],
  ];
}
