// CommonJS, under Jest's default settings.
const { SQS } = require('@aws-sdk/client-sqs');
const { startLocalAws } = require('local-aws');

let local;
beforeAll(async () => {
  local = await startLocalAws({ listen: false, init: { queues: [{ name: 'orders' }] } });
}, 30_000);
afterEach(() => local.reset());
afterAll(() => local.close());

test('the SDK retries a throttled send', async () => {
  await local.faults.add({ service: 'sqs', action: 'SendMessage', error: 'ThrottlingException', times: 1 });

  const sent = await new SQS(local.clientConfig).sendMessage({ QueueUrl: 'orders', MessageBody: 'order-17' });

  expect(sent.$metadata.attempts).toBe(2);
  expect(await local.peek('orders')).toMatchObject([{ Body: 'order-17' }]);
});

test('fake timers that stand still give a message, not a hang', async () => {
  jest.useFakeTimers();
  const wait = local.waitFor({ action: 'PurgeQueue' }).finally(() => jest.useRealTimers());

  await expect(wait).rejects.toThrow('Fake timers are on and stand still');
});
