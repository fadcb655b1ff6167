import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Debian keeps the server's programs off PATH. */
function programFolder() {
  const versions = existsSync('/usr/lib/postgresql')
    ? readdirSync('/usr/lib/postgresql').sort((left, right) => right - left)
    : [];
  const folders = [
    ...process.env.PATH.split(path.delimiter),
    ...versions.map((version) => `/usr/lib/postgresql/${version}/bin`),
  ];
  const found = folders.find((folder) => existsSync(path.join(folder, 'initdb')));
  if (!found) {
    throw new Error(
      "No initdb was found. Install PostgreSQL's server, or give a URL: npm run test:postgres -- postgres://…",
    );
  }
  return found;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return process.getuid() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : {};
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A throwaway server on loopback. `settings` are as for `postgres -c`. */
export async function startPostgres(settings = []) {
  const [programs, user, port] = [programFolder(), owner(), await freePort()];
  const folder = mkdtempSync(path.join(tmpdir(), 'local-aws-postgres-'));
  chownSync(folder, user.uid ?? -1, user.gid ?? -1);
  const options = { ...user, cwd: folder };
  execFileSync(
    `${programs}/initdb`,
    ['--auth=trust', '--username=test', '--encoding=UTF8', '--no-locale', '--no-sync', 'data'],
    options,
  );
  const flags = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'max_connections=200',
    ...settings,
  ];
  let child;

  async function start() {
    child = spawn(`${programs}/postgres`, ['-D', 'data', ...flags.flatMap((flag) => ['-c', flag])], {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let log = '';
    await new Promise((resolve, reject) => {
      child.stderr.on(
        'data',
        (chunk) => (log = (log + chunk).slice(-4000)).includes('ready to accept connections') && resolve(),
      );
      child.once('exit', () => reject(new Error(`PostgreSQL did not start: ${log}`)));
    });
  }

  /** As in a crash: no checkpoint, and no goodbye to clients. */
  async function crash() {
    await (child.exitCode === null && child.kill('SIGQUIT') && once(child, 'exit'));
  }

  await start();
  return {
    url: `postgres://test@127.0.0.1:${port}/postgres`,
    start,
    crash,
    remove: () => crash().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}
