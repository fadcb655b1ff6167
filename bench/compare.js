// Measures local-aws beside its peers, one server at a time, and prints the tables of docs/performance.md.
// Usage: npm run bench -- [PATTERN] [--seconds N] [--alone] [--postgres]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startPostgres } from '../test/postgres/server.js';
import { embeddedStarts } from './support/embedded-starts.js';
import { CONNECTIONS, drive, lasting, measure, percentile, printTable, withConnection } from './support/load.js';
import { dynamodb, plain } from './support/requests.js';
import { installPeers, PEER_SERVERS, startBareServer, startLocalAws } from './support/servers.js';
import { WORKLOADS } from './support/workloads.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '3.5' }, alone: { type: 'boolean' }, postgres: { type: 'boolean' } },
});
const names = Object.keys(WORKLOADS).filter((name) => new RegExp(positionals[0] ?? '', 'i').test(name));
const peers = values.alone ? {} : PEER_SERVERS;
const postgres = values.postgres && (await startPostgres());
const STARTS = 5;
const ROUNDS = 7;
const WARM_UP_SECONDS = 2;

/** The servers take turns, so that a change in the machine's speed meets them all. Each keeps its median round. */
async function compare(name, starts) {
  const sides = [];
  try {
    for (const start of starts) {
      const side = { server: await start(), rounds: [] };
      sides.push(side);
      side.port = name.startsWith('Consul') ? side.server.consulPort : side.server.port;
      side.step = await withConnection(side.port, WORKLOADS[name]);
      side.last = await drive(side.port, side.step, lasting(WARM_UP_SECONDS));
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const side of sides) {
        side.last = await drive(side.port, side.step, lasting(Number(values.seconds) / ROUNDS), side.last.next);
        side.rounds.push(side.last);
      }
    }
  } finally {
    await Promise.all(sides.map(({ server }) => server.stop()));
  }
  return sides.map(({ rounds }) => rounds.sort((left, right) => left.rate - right.rate)[Math.floor(ROUNDS / 2)]);
}

async function rowOf(name) {
  const folder = mkdtempSync(path.join(tmpdir(), 'local-aws-bench-'));
  const withFile = () => startLocalAws(['--database-url', `file:${folder}/state.db`]);
  const rivals = Object.values(peers).filter(({ serves }) => serves.test(name));
  const withPostgres = postgres
    ? [() => startLocalAws(['--database-url', `${postgres.url}?schema=load${names.indexOf(name)}`])]
    : [];
  const [own, onDisk, ...theirs] = await compare(name, [
    startLocalAws,
    withFile,
    ...rivals.map(({ start }) => start),
    ...withPostgres,
  ]);
  const shared = theirs.splice(rivals.length).map(({ rate }) => rate);
  rmSync(folder, { recursive: true });
  const rates = Object.values(peers).map((peer) => theirs[rivals.indexOf(peer)]?.rate);
  const ratio = theirs.length > 0 ? `${(own.rate / Math.max(...theirs.map(({ rate }) => rate))).toFixed(2)} x` : '';
  return [name, own.rate, ...rates, ratio, own.p50, own.p99, onDisk.rate, ...shared];
}

async function bareRow() {
  const server = await startBareServer();
  const step = (connection) => connection.call(dynamodb('ListTables', {}), '{}');
  const { rate, p50, p99 } = await measure(server.port, step, Number(values.seconds)).finally(server.stop);
  return ['The limit: a bare `node:http` server', rate, ...Object.keys(peers).map(() => ''), '', p50, p99];
}

async function medianStart(start) {
  const times = [];
  for (let round = 0; round < STARTS; round++) {
    const server = await start();
    times.push(server.startMs);
    await server.stop();
  }
  return percentile(times, 0.5);
}

async function idleMemory(probe) {
  const server = await startLocalAws([], probe);
  await setTimeout(3000);
  const mebibytes = server.residentMib();
  await server.stop();
  return Math.round(mebibytes);
}

if (!values.alone) {
  installPeers();
}
const rows = [];
for (const name of names) {
  rows.push(await rowOf(name));
}

console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${CONNECTIONS} connections. Steps a second:\n`,
);
printTable(
  [
    'Workload',
    'local-aws',
    ...Object.keys(peers),
    'Against the fastest',
    'p50 ms',
    'p99 ms',
    'With a state file',
    ...(postgres ? ['With PostgreSQL'] : []),
  ],
  [...rows, await bareRow()],
);

await postgres?.remove();
const starts = [['local-aws', await medianStart(startLocalAws)], ...(await embeddedStarts(STARTS))];
for (const [name, { start }] of Object.entries(peers).filter(([, { serves }]) => serves.test('DynamoDB'))) {
  starts.push([name, await medianStart(start)]);
}
printTable(['Server', `Start to first DynamoDB answer, ms (median of ${STARTS})`], starts);
const fresh = await idleMemory(plain('GET', '/_local/health'));
console.log(`Idle memory: ${fresh} MiB after the start, ${await idleMemory()} MiB after a DynamoDB call.`);
