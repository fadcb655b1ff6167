import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { useLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';
import { createQueue, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const sqs = local.client(SQS);

const outcomeOf = (call) => call.then(() => 'ok').catch(({ name }) => name);

describe('an injected error', () => {
  it('has its real status, changes nothing, and ends after its count', async () => {
    const { QueueUrl } = await createQueue(sqs, 'q');
    await local.faults.add({ service: 'sqs', action: 'SendMessage', error: 'OverLimit', times: 1 });

    expect(await refusalOf(sqs.sendMessage({ QueueUrl, MessageBody: 'lost' }))).toMatchObject({
      code: 'OverLimit',
      status: 403,
    });
    await sqs.sendMessage({ QueueUrl, MessageBody: 'kept' });

    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['kept']);
    expect(await local.faults.list()).toEqual([]);
  });

  it('makes the SDK retry as it would on AWS', async () => {
    await local.faults.add({ service: 'sqs', error: 'ServiceUnavailable', times: 2 });

    expect((await local.client(SQS, { maxAttempts: 3 }).listQueues()).$metadata.attempts).toBe(3);
  });

  it.each(['orders', 'ord*', 'arn:aws:sqs:us-east-1:000000000000:orders'])(
    'strikes only the resource %s',
    async (resource) => {
      const queues = [await createQueue(sqs, 'orders'), await createQueue(sqs, 'other')];
      await local.faults.add({ service: 'sqs', resource, error: 'RequestThrottled' });

      const outcomes = await Promise.all(
        queues.map(({ QueueUrl }) => outcomeOf(sqs.sendMessage({ QueueUrl, MessageBody: 'x' }))),
      );

      expect(outcomes).toEqual(['RequestThrottled', 'ok']);
    },
  );

  it('strikes the same calls for the same seed', async () => {
    async function run(seed) {
      await local.faults.clear();
      await local.faults.add({ service: 'sqs', error: 'RequestThrottled', probability: 0.5, seed });
      const outcomes = [];
      for (let call = 0; call < 16; call++) {
        outcomes.push(await outcomeOf(sqs.listQueues()));
      }
      return outcomes;
    }
    const first = await run(7);

    expect(new Set(first)).toEqual(new Set(['ok', 'RequestThrottled']));
    expect(await run(7)).toEqual(first);
    expect(await run(8)).not.toEqual(first);
  });

  it('strikes calls between services', async () => {
    const sns = local.client(SNS);
    const { QueueUrl, arn } = await createQueue(sqs, 'q');
    const { TopicArn } = await sns.createTopic({ Name: 't' });
    await sns.subscribe({ TopicArn, Protocol: 'sqs', Endpoint: arn });
    await local.faults.add({ service: 'sqs', action: 'SendMessage', error: 'AccessDenied' });

    await sns.publish({ TopicArn, Message: 'x' });

    expect(await receiveBodies(sqs, QueueUrl)).toEqual([]);
  });

  it("is plain text on Consul's port", async () => {
    await local.faults.add({ service: 'consul', resource: 'app/*', error: 'TooManyRequests' });

    const response = await fetch(`${local.endpoints.consul}/v1/kv/app/a`);

    expect([response.status, await response.text()]).toEqual([429, 'Too Many Requests']);
    expect((await fetch(`${local.endpoints.consul}/v1/kv/other`)).status).toBe(404);
  });
});

describe('other faults', () => {
  it('drop the connection', async () => {
    await local.faults.add({ service: 'sqs', drop: true, times: 1 });

    await expect(sqs.listQueues()).rejects.toThrow('socket hang up');
    expect(await outcomeOf(sqs.listQueues())).toBe('ok');
  });

  it('hold one call back, and no other', async () => {
    await local.faults.add({ service: 'sqs', action: 'ListQueues', latencyMs: 600_000 });
    const departure = new AbortController();
    const slow = outcomeOf(sqs.listQueues({}, { abortSignal: departure.signal }));

    await createQueue(sqs, 'q');
    departure.abort();

    expect(await slow).toBe('AbortError');
  });
});

describe('the routes', () => {
  const faults = (method, body?, path = '') =>
    fetch(`${local.endpoints.aws}/_local/faults${path}`, { method, body: body && JSON.stringify(body) });

  it('add, list and remove faults, and a reset clears them', async () => {
    const { id } = await (await faults('POST', { service: 'sqs', drop: true })).json();
    await faults('POST', { service: 'sns', latencyMs: 5 });
    await faults('DELETE', undefined, `/${id}`);
    expect(await (await faults('GET')).json()).toEqual({
      faults: [{ id: expect.any(String), service: 'sns', latencyMs: 5, hits: 0 }],
    });

    await local.reset();

    expect(await local.faults.list()).toEqual([]);
  });

  it.each([
    [{ service: 'sqz', drop: true }, 'service must be one of'],
    [{ service: 'sqs' }, 'at least one of [error, latencyMs, drop, failEntries, duplicate, reorder]'],
    [{ service: 'sqs', action: 'Send', drop: true }, 'sqs has no action Send'],
    [{ service: 'sqs', error: 'Oops' }, 'QueueDoesNotExist'],
    [{ service: 'sqs', drop: true, probability: 2 }, 'probability must be'],
  ])('refuse %j', async (rule, reason) => {
    const response = await faults('POST', rule);

    expect([response.status, (await response.json()).message]).toEqual([400, expect.stringContaining(reason)]);
  });
});
