import { setTimeout } from 'node:timers/promises';
import { SNS } from '@aws-sdk/client-sns';
import { createTable, drain, inParallel, Refusal } from '../reliability/calls.js';
import { createTopic, useHttpSubscribers } from '../support/sns.js';
import { startPostgres } from './server.js';
import { adminOf, spreadOver, startMember } from './team.js';

// A server of its own, which the tests crash.
const postgres = await startPostgres();
const members = await inParallel(3, () => startMember(postgres.url));
const calls = spreadOver(members);
const startSubscriber = useHttpSubscribers();

beforeEach(() => adminOf(members[0], 'POST', 'reset'));
afterAll(() => Promise.all(members.map((member) => member.stop())).finally(() => postgres.remove()));

async function replace(position: number) {
  await members[position].stop('SIGKILL');
  members[position] = await startMember(postgres.url);
}

/** Undefined where nobody can tell whether the call had its effect. */
const unlessInterrupted = (call) =>
  call.catch(async (error) => {
    if (error instanceof Refusal && !error.message.startsWith('503')) {
      throw error;
    }
    await setTimeout(20);
  });

async function persistently(call) {
  return (await unlessInterrupted(call())) ?? persistently(call);
}

it('answers retryable errors while the database is down, says so in its health, and recovers', async () => {
  const healthOf = async () => (await adminOf(members[0], 'GET', 'health')).status;
  await calls.json('sqs', 'CreateQueue', { QueueName: 'kept' });

  await postgres.crash();
  const whileDown = [await healthOf(), await calls.json('sqs', 'ListQueues').catch(({ message }) => message)];
  await postgres.start();

  expect(whileDown).toEqual(['database-unavailable', expect.stringMatching(/^503 .*ServiceUnavailable/)]);
  expect([await healthOf(), (await calls.json('sqs', 'ListQueues')).QueueUrls.length]).toEqual(['ok', 1]);
});

it('another instance takes over the job of one that dies', async () => {
  const subscriber = await startSubscriber();
  const sns = new SNS(members[2].clientConfig);
  const TopicArn = await createTopic(sns, 't');
  await subscriber.subscribeTo(sns, TopicArn, { RawMessageDelivery: 'true' });
  await adminOf(members[2], 'POST', 'settle');
  subscriber.respond = () => undefined;
  await sns.publish({ TopicArn, Message: 'order-17' });
  await subscriber.next();
  subscriber.respond = (response) => response.end();

  // Whichever holds it is among the dead.
  await Promise.all([0, 1, 2].map(replace));

  expect((await subscriber.next()).body).toBe('order-17');
});

it('keeps every promise while instances are killed and the database crashes', async () => {
  const keyOf = (S) => ({ id: { S } });
  await createTable(calls, 'bank');
  await Promise.all(
    ['a', 'b'].map((id) =>
      calls.json('dynamodb', 'PutItem', { TableName: 'bank', Item: { ...keyOf(id), funds: { N: '100' } } }),
    ),
  );
  await calls.json('sqs', 'CreateQueue', { QueueName: 'work' });
  await calls.json('sqs', 'CreateQueue', {
    QueueName: 'ordered.fifo',
    Attributes: { FifoQueue: 'true', ContentBasedDeduplication: 'true' },
  });
  const seen = { sent: [], received: [], ordered: [], objects: [], winners: [], holders: [], sums: new Set() };
  let isOver = false;
  const repeatedly = async (step) => {
    for (let round = 0; !isOver; round++) {
      await step(String(round));
    }
  };
  const move = (id, N) => ({
    Update: {
      TableName: 'bank',
      Key: keyOf(id),
      UpdateExpression: 'ADD funds :n',
      ExpressionAttributeValues: { ':n': { N } },
    },
  });
  const sessions = await inParallel(2, async () => (await calls.consul('PUT', '/session/create')).ID);
  const claim = (id) =>
    calls
      .json('dynamodb', 'PutItem', {
        TableName: 'bank',
        Item: keyOf(id),
        ConditionExpression: 'attribute_not_exists(id)',
      })
      .catch((error) => (error.message.includes('ConditionalCheckFailed') ? false : Promise.reject(error)));

  const load = Promise.all([
    repeatedly(
      async (MessageBody) =>
        (await unlessInterrupted(calls.json('sqs', 'SendMessage', { QueueUrl: 'work', MessageBody }))) &&
        seen.sent.push(MessageBody),
    ),
    inParallel(2, () =>
      repeatedly(async () => {
        const { Messages = [] } =
          (await unlessInterrupted(
            calls.json('sqs', 'ReceiveMessage', { QueueUrl: 'work', VisibilityTimeout: 3600 }),
          )) ?? {};
        seen.received.push(...Messages.map(({ Body }) => Body));
      }),
    ),
    repeatedly(
      async (MessageBody) =>
        (await persistently(() =>
          calls.json('sqs', 'SendMessage', { QueueUrl: 'ordered.fifo', MessageBody, MessageGroupId: 'g' }),
        )) && seen.ordered.push(MessageBody),
    ),
    repeatedly(
      async (key) =>
        (await unlessInterrupted(calls.consul('PUT', `/kv/kept/${key}`, key))) && seen.objects.push(`kept/${key}`),
    ),
    repeatedly(async (id) =>
      seen.winners.push((await inParallel(3, () => unlessInterrupted(claim(id)))).filter(Boolean).length),
    ),
    repeatedly(async (key) =>
      seen.holders.push(
        (
          await Promise.all(
            sessions.map((id) => unlessInterrupted(calls.consul('PUT', `/kv/locks/${key}?acquire=${id}`))),
          )
        ).filter(Boolean).length,
      ),
    ),
    repeatedly(() =>
      unlessInterrupted(
        calls.json('dynamodb', 'TransactWriteItems', { TransactItems: [move('a', '-7'), move('b', '7')] }),
      ),
    ),
    repeatedly(async () => {
      const read = await unlessInterrupted(
        calls.json('dynamodb', 'TransactGetItems', {
          TransactItems: ['a', 'b'].map((id) => ({ Get: { TableName: 'bank', Key: keyOf(id) } })),
        }),
      );
      read?.Responses.reduce((first, second) =>
        seen.sums.add(Number(first.Item.funds.N) + Number(second.Item.funds.N)),
      );
    }),
  ]);
  const upheaval = async () => {
    await replace(0);
    await postgres.crash().then(() => postgres.start());
    await replace(1);
    await replace(2);
  };
  await Promise.all([load, upheaval().finally(() => (isOver = true))]);

  await adminOf(members[0], 'POST', 'clock', { advanceSeconds: 3601 });
  const stored = await drain(calls, 'work');
  const ordered = [];
  for (let batch = [undefined]; batch.length > 0;) {
    ({ Messages: batch = [] } = await calls.json('sqs', 'ReceiveMessage', {
      QueueUrl: 'ordered.fifo',
      MaxNumberOfMessages: 10,
    }));
    ordered.push(...batch.map(({ Body }) => Body));
    await Promise.all(
      batch.map(({ ReceiptHandle }) => calls.json('sqs', 'DeleteMessage', { QueueUrl: 'ordered.fifo', ReceiptHandle })),
    );
  }
  expect(seen.received.length).toBeGreaterThan(0);
  expect(seen.received).toEqual([...new Set(seen.received)]);
  expect(stored).toEqual(expect.arrayContaining(seen.sent));
  expect(ordered).toEqual(seen.ordered);
  expect(await calls.consul('GET', '/kv/kept/?keys')).toEqual(expect.arrayContaining(seen.objects));
  expect([Math.max(...seen.winners), Math.max(...seen.holders), [...seen.sums]]).toEqual([1, 1, [200]]);
}, 180_000);
