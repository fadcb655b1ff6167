import { join } from 'node:path';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { startLocalAws, useLocalAws } from '../../support/local-aws.js';
import { useScratchFolders } from '../../support/scratch.js';
import { createTopic, hasValidSignature, useHttpSubscribers } from '../../support/sns.js';
import { createQueue, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const [sns, sqs] = [local.client(SNS), local.client(SQS)];
const startSubscriber = useHttpSubscribers();
const scratch = useScratchFolders();
const RAW = { RawMessageDelivery: 'true' };

const failWith = (status, headers?) => (response) => response.writeHead(status, headers).end();
const notificationsAt = ({ received }) =>
  received.filter(({ headers }) => headers['x-amz-sns-message-type'] === 'Notification');

async function subscriberWithDeadLetters(attributes = {}, topicAttributes = {}) {
  const [subscriber, dead] = [await startSubscriber(), await createQueue(sqs, 'dead')];
  const TopicArn = await createTopic(sns, 't', topicAttributes);
  const RedrivePolicy = JSON.stringify({ deadLetterTargetArn: dead.arn });
  await subscriber.subscribeTo(sns, TopicArn, { ...RAW, RedrivePolicy, ...attributes });
  return { subscriber, TopicArn, deadLetters: () => receiveBodies(sqs, dead.QueueUrl) };
}

describe('an HTTP subscription', () => {
  it.each(['1', '2'])("gets AWS's headers and a signature of version %s", async (SignatureVersion) => {
    const european = local.client(SNS, { region: 'eu-west-1' });
    const [subscriber, TopicArn] = [await startSubscriber(), await createTopic(european, 't', { SignatureVersion })];
    const arn = await subscriber.subscribeTo(european, TopicArn);

    const { MessageId } = await european.publish({ TopicArn, Subject: 's', Message: 'é\n' });

    expect(await subscriber.next()).toMatchObject({
      verified: true,
      envelope: { Message: 'é\n', Subject: 's', SignatureVersion },
      headers: {
        'x-amz-sns-message-type': 'Notification',
        'x-amz-sns-message-id': MessageId,
        'x-amz-sns-topic-arn': TopicArn,
        'x-amz-sns-subscription-arn': arn,
        'content-type': 'text/plain; charset=UTF-8',
        'content-length': expect.any(String),
        'user-agent': 'Amazon Simple Notification Service Agent',
      },
    });
    expect(subscriber.received[0]).toMatchObject({ verified: true, envelope: { Type: 'SubscriptionConfirmation' } });
  });

  it("gets a raw body, its policy's content type, and no password unasked, which lists hide too", async () => {
    const [subscriber, TopicArn] = [await startSubscriber(), await createTopic(sns, 't')];
    subscriber.url = subscriber.url.replace('//', '//hook:hunter2@');
    const DeliveryPolicy = '{"requestPolicy":{"headerContentType":"application/json"}}';
    await subscriber.subscribeTo(sns, TopicArn, { ...RAW, DeliveryPolicy });

    await sns.publish({ TopicArn, Message: '{"a":1}' });

    const { body, headers } = await subscriber.next();
    expect([body, headers['content-type'], headers.authorization]).toEqual(['{"a":1}', 'application/json', undefined]);
    expect((await sns.listSubscriptions()).Subscriptions[0].Endpoint).toContain('//hook:****@');
  });

  it('leaves by its UnsubscribeURL, and can come back', async () => {
    const [subscriber, TopicArn] = [await startSubscriber(), await createTopic(sns, 't')];
    await subscriber.subscribeTo(sns, TopicArn);
    await sns.publish({ TopicArn, Message: 'first' });

    await fetch((await subscriber.next()).envelope.UnsubscribeURL);
    const farewell = await subscriber.next();
    await sns.publish({ TopicArn, Message: 'missed' });
    await fetch(farewell.envelope.SubscribeURL);
    await sns.publish({ TopicArn, Message: 'back' });

    expect(farewell).toMatchObject({ verified: true, envelope: { Type: 'UnsubscribeConfirmation' } });
    expect((await subscriber.next()).envelope.Message).toBe('back');
  });
});

describe('a failing endpoint', () => {
  it('is retried three times, twenty seconds apart, and then dead-lettered', async () => {
    const { subscriber, TopicArn, deadLetters } = await subscriberWithDeadLetters();
    subscriber.respond = failWith(503);
    await sns.publish({ TopicArn, Message: 'm' });

    await local.clock.advance({ seconds: 45 });
    expect([notificationsAt(subscriber).length, await deadLetters()]).toEqual([3, []]);

    await local.clock.advance({ hours: 1 });
    expect([notificationsAt(subscriber).length, await deadLetters()]).toEqual([4, ['m']]);
  });

  it("follows the subscription's delivery policy until it recovers", async () => {
    const healthyRetryPolicy = { numRetries: 5, numNoDelayRetries: 2, minDelayTarget: 100, maxDelayTarget: 300 };
    const { subscriber, TopicArn, deadLetters } = await subscriberWithDeadLetters({
      DeliveryPolicy: JSON.stringify({ healthyRetryPolicy }),
    });
    subscriber.respond = failWith(429);
    await sns.publish({ TopicArn, Message: 'm' });

    await local.clock.advance({ seconds: 50 });
    expect(notificationsAt(subscriber)).toHaveLength(3);

    subscriber.respond = failWith(204);
    await local.clock.advance({ hours: 1 });
    expect([notificationsAt(subscriber).length, await deadLetters()]).toEqual([4, []]);
  });

  it("follows the topic's policy where that forbids overrides", async () => {
    const http = { defaultHealthyRetryPolicy: { numRetries: 0 }, disableSubscriptionOverrides: true };
    const { subscriber, TopicArn, deadLetters } = await subscriberWithDeadLetters(
      { DeliveryPolicy: '{"healthyRetryPolicy":{"numRetries":9}}' },
      { DeliveryPolicy: JSON.stringify({ http }) },
    );
    subscriber.respond = (response) => response.destroy();

    await sns.publish({ TopicArn, Message: 'm' });
    await local.clock.advance({ hours: 1 });

    expect([notificationsAt(subscriber).length, await deadLetters()]).toEqual([1, ['m']]);
  });

  it.each([307, 404])('is neither retried nor followed after a %d', async (status) => {
    const { subscriber, TopicArn, deadLetters } = await subscriberWithDeadLetters();
    subscriber.respond = failWith(status, { location: '/moved' });

    await sns.publish({ TopicArn, Message: 'm' });
    await local.clock.advance({ hours: 1 });

    expect(notificationsAt(subscriber).map(({ path }) => path)).toEqual(['/events']);
    expect(await deadLetters()).toEqual(['m']);
  });

  it('holds up nobody by hanging, and a reset hangs up on it', async () => {
    const [slow, quick, TopicArn] = [await startSubscriber(), await startSubscriber(), await createTopic(sns, 't')];
    await slow.subscribeTo(sns, TopicArn, RAW);
    await quick.subscribeTo(sns, TopicArn, RAW);
    const hangUps = [];
    slow.respond = (response) => hangUps.push(new Promise((resolve) => response.on('close', resolve)));

    for (let count = 0; count < 20; count += 1) {
      await sns.publish({ TopicArn, Message: `m${count}` });
      expect((await quick.next()).body).toBe(`m${count}`);
    }
    await local.reset();
    await Promise.all(hangUps);

    expect(hangUps).toHaveLength(16);
  });
});

describe('after a restart', () => {
  let running;
  const start = async (databaseUrl) => (running = await startLocalAws({ databaseUrl }));
  afterEach(() => running.close());

  it.each([
    ['that failed', failWith(500)],
    ['that was under way', () => undefined],
  ])('a delivery %s is made, and still verifies', async (_, respond) => {
    const databaseUrl = `file:${join(scratch(), 'state.db')}`;
    const [subscriber, first] = [await startSubscriber(), await start(databaseUrl)];
    const client = new SNS(first.clientConfig);
    const TopicArn = await createTopic(client, 't');
    await subscriber.subscribeTo(client, TopicArn);
    await first.clock.advance({ seconds: 0 });
    subscriber.respond = respond;
    await client.publish({ TopicArn, Message: 'kept' });
    await subscriber.next();
    await first.close();

    subscriber.respond = failWith(200);
    const second = await start(databaseUrl);
    await second.clock.advance({ minutes: 5 });

    const [, { envelope }, ...later] = notificationsAt(subscriber);
    const certificateUrl = second.clientConfig.endpoint + new URL(envelope.SigningCertURL).pathname;
    expect([envelope.Message, later]).toEqual(['kept', []]);
    expect(await hasValidSignature(envelope, certificateUrl)).toBe(true);
  });
});
