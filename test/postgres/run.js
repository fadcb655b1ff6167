// Runs the integration suite, and the tests of several instances, on PostgreSQL. It needs a build.
// Usage: npm run test:postgres -- [URL] [JEST ARGUMENTS]. Each instance leaves a schema named test_… in a database that is given.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startPostgres } from './server.js';

const given = process.argv.slice(2);
const server = /^postgres(ql)?:/.test(given[0]) ? { url: given.shift() } : await startPostgres(['fsync=off']);
const jest = [
  '--experimental-vm-modules',
  '--no-warnings',
  'node_modules/jest/bin/jest.js',
  '--config',
  'test/postgres/jest.config.js',
];
const child = spawn(process.execPath, [...jest, ...given], {
  stdio: 'inherit',
  env: { ...process.env, TEST_POSTGRES_URL: server.url },
});
process.on('SIGINT', () => undefined);
const [code] = await once(child, 'exit');
await server.remove?.();
process.exitCode = code ?? 1;
