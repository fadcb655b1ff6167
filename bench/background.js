// Measures what background work costs, and how long it keeps another client waiting.
// Usage: npm run bench:background -- [ROWS]
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { drive, printTable, withConnection } from './support/load.js';
import { dynamodb, plain, s3, sns, sqs } from './support/requests.js';
import { startLocalAws } from './support/servers.js';
import { createBucket, createQueue, createTable, TEXT } from './support/workloads.js';

const ROWS = Number(process.argv[2] ?? 100_000);
const DAY = 86_400;
const folder = mkdtempSync(path.join(tmpdir(), 'local-aws-bench-'));
const server = await startLocalAws(['--database-url', `file:${folder}/state.db`, '--log', 'error']);
const call = (request) => withConnection(server.port, (connection) => connection.call(request));
const advance = (advanceSeconds) => call(plain('POST', '/_local/clock', JSON.stringify({ advanceSeconds })));
const repeat = (count, request, first = 0) =>
  drive(
    server.port,
    (connection, n) => connection.call(request(n)),
    (n) => n < first + count,
    first,
  );
const batchOf = (size, n, entry) => Array.from({ length: size }, (_, offset) => entry(n * size + offset));

async function expiringObjects(count, days) {
  const bucket = await withConnection(server.port, createBucket);
  const rules =
    '<LifecycleConfiguration><Rule><Status>Enabled</Status><Filter/><Expiration><Days>400</Days></Expiration></Rule></LifecycleConfiguration>';
  await call(
    s3('PUT', `${bucket}?lifecycle`, rules).replace('\r\n', `\r\nContent-MD5: ${hash('md5', rules, 'base64')}\r\n`),
  );
  for (let day = 0; day < days; day++) {
    await repeat(count / days, (n) => s3('PUT', `${bucket}/${day}/${n}`, TEXT));
    await advance(DAY);
  }
  return 402 * DAY;
}

async function failingDeliveries() {
  const endpoint = createServer(async (request, response) => {
    const { SubscribeURL } = JSON.parse(Buffer.concat(await request.toArray()).toString());
    await (SubscribeURL ? fetch(SubscribeURL) : setTimeout(200));
    response.writeHead(SubscribeURL ? 200 : 503).end();
  });
  await once(endpoint.listen(0, '127.0.0.1').unref(), 'listening');
  const [TopicArn] = /arn:[^<]+/.exec(await call(sns('CreateTopic', { Name: 'failing' })));
  await call(
    sns('Subscribe', { TopicArn, Protocol: 'http', Endpoint: `http://127.0.0.1:${endpoint.address().port}/` }).replace(
      'Host: localhost',
      `Host: 127.0.0.1:${server.port}`,
    ),
  );
  await call(plain('POST', '/_local/settle'));
  await repeat(50, () => sns('Publish', { TopicArn, Message: TEXT }));
  return 300;
}

/** Each fills the state, and gives the seconds after which all of it has fallen due. */
const SWEEPS = {
  [`${ROWS / 10} objects of one day expire`]: () => expiringObjects(ROWS / 10, 1),
  [`${ROWS / 10} objects of 250 days expire`]: () => expiringObjects(ROWS / 10, 250),
  [`${ROWS} objects expire`]: () => expiringObjects(ROWS, 1),
  async [`${ROWS} messages expire`]() {
    const QueueUrl = await withConnection(server.port, createQueue);
    await repeat(ROWS / 10, (n) =>
      sqs('SendMessageBatch', { QueueUrl, Entries: batchOf(10, n, (id) => ({ Id: `m${id}`, MessageBody: TEXT })) }),
    );
    return 5 * DAY;
  },
  async [`${ROWS} items and their stream records expire`]() {
    const { TableName, item } = await withConnection(server.port, createTable);
    await call(
      dynamodb('UpdateTimeToLive', { TableName, TimeToLiveSpecification: { Enabled: true, AttributeName: 'until' } }),
    );
    await call(
      dynamodb('UpdateTable', { TableName, StreamSpecification: { StreamEnabled: true, StreamViewType: 'NEW_IMAGE' } }),
    );
    const until = { N: String(Math.floor(Date.now() / 1000) + DAY) };
    await repeat(ROWS / 25, (n) =>
      dynamodb('BatchWriteItem', {
        RequestItems: { [TableName]: batchOf(25, n, (id) => ({ PutRequest: { Item: { ...item(id), until } } })) },
      }),
    );
    return 3 * DAY;
  },
  '50 deliveries meet a 503 after 200 ms, four times': failingDeliveries,
};

/** Resolves to the time that `work` takes, and to the longest that another client waits meanwhile. */
async function beside(work) {
  await call(sqs('ListQueues', {}));
  const started = performance.now();
  let [took, longest] = [0, 0];
  const working = work().then(() => (took = performance.now() - started));
  await withConnection(server.port, async (connection) => {
    while (took === 0) {
      const before = performance.now();
      await connection.call(sqs('ListQueues', {}));
      longest = Math.max(longest, performance.now() - before);
      await setTimeout(5);
    }
  });
  return [await working, longest];
}

const rows = [];
for (const [name, fill] of Object.entries(SWEEPS)) {
  const seconds = await fill();
  rows.push([name, ...(await beside(() => advance(seconds)))]);
  await call(plain('POST', '/_local/reset'));
}
printTable(['One move of the clock', 'Takes ms', 'Longest wait of another request, ms'], rows);
await server.stop();
rmSync(folder, { recursive: true });
