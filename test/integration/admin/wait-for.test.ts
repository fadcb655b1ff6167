import { SQS } from '@aws-sdk/client-sqs';

import { useLocalAws } from '../../support/local-aws.js';

const local = await useLocalAws({ init: { queues: [{ name: 'orders' }] } });
const sqs = local.client(SQS);
const send = (MessageBody, QueueUrl = 'orders') => sqs.sendMessage({ QueueUrl, MessageBody }).catch(() => undefined);
const bodyOf = async (wait) => (await wait).input.MessageBody;

it('goes on from an earlier match with after', async () => {
  await send('a');
  const first = await local.waitFor({ action: 'SendMessage' });
  await send('b');
  await send('c');

  expect(await bodyOf(local.waitFor({ action: 'SendMessage' }))).toBe('c');
  expect(await bodyOf(local.waitFor({ action: 'SendMessage', after: first }))).toBe('b');
  expect(await bodyOf(local.waitFor({ action: 'SendMessage', after: first.requestId, count: 2 }))).toBe('c');
});

it('counts the earlier and the later together', async () => {
  await send('a');
  const [third, next] = [
    local.waitFor({ action: 'SendMessage', count: 3 }),
    local.waitFor({ action: 'SendMessage', after: 'now' }),
  ];
  await send('b');
  await send('c');

  expect([await bodyOf(third), await bodyOf(next)]).toEqual(['c', 'b']);
});

it("can leave out failed calls and the init file's", async () => {
  await send('a');
  await send('b', 'missing');

  expect(await bodyOf(local.waitFor({ action: 'SendMessage', succeeded: true }))).toBe('a');
  expect(await local.waitFor({ action: 'CreateQueue' })).toMatchObject({ byInit: true });
  await expect(local.waitFor({ action: 'CreateQueue', after: 'init', timeoutMs: 0 })).rejects.toThrow(
    'No request matched',
  );
});

it('lists the near misses when the time is up', async () => {
  await send('a');

  await expect(local.waitFor({ action: 'SendMessage', resource: 'ordres', timeoutMs: 0 })).rejects.toThrow(
    /The nearest were:\n {2}sqs SendMessage 200 .*:orders {2}\(differs in resource\)/,
  );
  await expect(local.waitFor({ action: 'SendMessage', count: 2, timeoutMs: 0 })).rejects.toThrow(
    'Only 1 of 2 requests',
  );
});

it('reports a name that it does not know', async () => {
  await expect(local.waitFor({ service: 'sqs', action: 'SendMesage' })).rejects.toMatchObject({
    status: 400,
    message: 'sqs has no action SendMesage. Did you mean SendMessage?',
  });
  await expect(local.waitFor({ service: 'sqs', errorCode: 'QueueDoesntExist', timeoutMs: 0 })).rejects.toThrow(
    'Did you mean QueueDoesNotExist?',
  );
});
