// Installs the package outside the checkout, from a tarball and from a git URL, and uses it as its users would.
// The git install takes the last commit, not the working tree.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const CHECKOUT = path.resolve(import.meta.dirname, '..');
const TOOLS = ['@aws-sdk/client-dynamodb', '@aws-sdk/client-sqs', '@types/node', 'jest', 'typescript', 'vitest'];
const SERVES = `
  const ask = (url, options) => fetch(url, options).then(({ status }) => status);
  const { AWS_ENDPOINT_URL: aws, CONSUL_HTTP_ADDR: consul } = process.env;
  const paths = ['/_local/health', '/_local/ui/', '/?Action=ListQueues', '/'];
  Promise.all([...paths.map((path) => ask(aws + path)), ask(consul + '/v1/status/leader')]).then((all) => console.log(all.join()));`;

const scratch = mkdtempSync(path.join(tmpdir(), 'local-aws-package-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const lockedVersionOf = (name) =>
  JSON.parse(readFileSync(`${CHECKOUT}/node_modules/${name}/package.json`, 'utf8')).version;

function install(name, ...packages) {
  const project = path.join(scratch, name);
  mkdirSync(project);
  writeFileSync(
    `${project}/package.json`,
    JSON.stringify({ private: true, type: 'module', allowScripts: { 'better-sqlite3': true } }),
  );
  run(project, 'npm', 'install', '--loglevel=error', ...packages);

  const installed = readdirSync(`${project}/node_modules/local-aws`).filter((entry) => entry !== 'node_modules');
  assert.deepEqual(installed.sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
  assert.equal(run(project, 'node_modules/.bin/local-aws', 'run', '--', 'node', '-e', SERVES), '200,200,200,200,200\n');
  console.log(`Installed from ${name}, it serves.`);
  return project;
}

function runExamples(project) {
  cpSync(`${CHECKOUT}/examples/test-runners`, project, { recursive: true });
  const tool = (name) => `${project}/node_modules/.bin/${name}`;
  run(`${project}/jest`, tool('jest'), '--detectOpenHandles');
  run(project, tool('vitest'), 'run', '--dir', 'vitest');
  cpSync(`${CHECKOUT}/examples/parallel-workers/vitest`, `${project}/workers`, { recursive: true });
  run(project, tool('local-aws'), 'run', '--', tool('vitest'), 'run', '--dir', 'workers');
  run(project, 'node', '--test', 'node-test/clock.test.mjs');
  const strict = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--allowJs',
    '--checkJs',
  ];
  run(project, tool('tsc'), ...strict, 'vitest/table.test.ts', 'node-test/clock.test.mjs');
  console.log('The examples pass under Jest, Vitest and node:test, and type-check.');
}

try {
  run(CHECKOUT, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  const [tarball] = readdirSync(scratch);
  runExamples(
    install('tarball', path.join(scratch, tarball), ...TOOLS.map((name) => `${name}@${lockedVersionOf(name)}`)),
  );
  install('git', `git+${pathToFileURL(CHECKOUT)}`);
} catch (error) {
  console.error(error.stdout ?? '');
  throw error;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
