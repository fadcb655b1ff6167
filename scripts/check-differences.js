// Holds the results of outside suites against test/conformance/differences. See docs/conformance.md.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = 'test/conformance/differences';

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('Usage: npm run conformance:check -- RESULTS.json...');
  process.exit(2);
}

// A test that ran against several servers, as those of signatures do, has passed if it passed against one.
const hasPassed = new Map();
for (const { id, failure } of files.flatMap((file) => JSON.parse(readFileSync(file, 'utf8')).tests)) {
  hasPassed.set(id, hasPassed.get(id) || !failure);
}

const listed = new Set(
  readdirSync(FOLDER)
    .flatMap((name) => readFileSync(`${FOLDER}/${name}`, 'utf8').split('\n'))
    .map((line) => /^(\S+?(?:\[.*?\])?) - /.exec(line)?.[1]),
);

const nowPassing = [...hasPassed].filter(([id, passed]) => passed && listed.has(id));
const unlisted = [...hasPassed].filter(([id, passed]) => !passed && !listed.has(id));
nowPassing.forEach(([id]) => console.log(`listed, but passes: ${id}`));
unlisted.forEach(([id]) => console.log(`fails, but is not listed: ${id}`));
console.log(
  `${hasPassed.size} tests: ${nowPassing.length} listed but passing, ${unlisted.length} failing but unlisted`,
);
process.exitCode = nowPassing.length + unlisted.length > 0 ? 1 : 0;
