import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import net from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { withConnection } from './load.js';
import { dynamodb, sqs } from './requests.js';

const PEERS = path.join(tmpdir(), 'local-aws-bench-peers');
/** fauxqs needs node:sqlite, which Node 20 lacks. */
const NODE_22 = path.join(PEERS, 'node_modules/node/bin/node');
const MAIN = path.resolve(import.meta.dirname, '../../dist/main.js');
const START_LIMIT_MS = 60_000;
const LIST_TABLES = dynamodb('ListTables', {});

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** `startMs` runs from the spawn to the first answer to `probe`. */
async function start(port, [program, ...args], probe) {
  const started = performance.now();
  const child = spawn(program, args, { cwd: tmpdir(), stdio: 'ignore', env: { PATH: process.env.PATH } });
  const exited = once(child, 'exit');
  while (!(await withConnection(port, (connection) => connection.call(probe)).catch(() => undefined))) {
    if (child.exitCode !== null || performance.now() - started > START_LIMIT_MS) {
      child.kill();
      throw new Error(`${program} ${args.join(' ')} did not start`);
    }
    await setTimeout(5);
  }
  return {
    port,
    pid: child.pid,
    startMs: performance.now() - started,
    residentMib: () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** With its default settings, so it logs every request, to nowhere. */
export async function startLocalAws(flags = [], probe = LIST_TABLES) {
  const [port, consulPort] = [await freePort(), await freePort()];
  const ports = ['--port', port, '--s3-port', 0, '--consul-port', consulPort].map(String);
  return { ...(await start(port, [process.execPath, MAIN, ...ports, ...flags], probe)), consulPort };
}

export function installPeers() {
  const run = (command, ...args) => execFileSync(command, args, { cwd: PEERS, stdio: ['ignore', 'ignore', 'inherit'] });
  mkdirSync(PEERS, { recursive: true });
  if (!existsSync(NODE_22)) {
    run('npm', 'install', '--prefix', PEERS, '--loglevel=error', 'dynalite@4.0.0', 'fauxqs@2.8.0', 'node@22');
  }
  if (!existsSync(`${PEERS}/venv/bin/moto_server`)) {
    run('python3', '-m', 'venv', 'venv');
    run('venv/bin/pip', 'install', '--quiet', 'moto[server]==5.2.1');
  }
}

function peer(serves, command, probe = LIST_TABLES) {
  return { serves, start: async () => freePort().then((port) => start(port, command(String(port)), probe)) };
}

export const startBareServer = peer(/./, (port) => [
  process.execPath,
  `${import.meta.dirname}/bare-server.js`,
  port,
]).start;

export const PEER_SERVERS = {
  moto: peer(/^(?!Consul)/, (port) => [`${PEERS}/venv/bin/moto_server`, '-H', '127.0.0.1', '-p', port]),
  dynalite: peer(/^DynamoDB/, (port) => [
    process.execPath,
    `${PEERS}/node_modules/.bin/dynalite`,
    ...['--host', '127.0.0.1', '--port', port, '--createTableMs', '0'],
  ]),
  fauxqs: peer(
    /^(SQS|S3|SNS)/,
    (port) => ['env', `FAUXQS_PORT=${port}`, 'FAUXQS_LOGGER=false', NODE_22, `${PEERS}/node_modules/.bin/fauxqs`],
    sqs('ListQueues', {}),
  ),
};
