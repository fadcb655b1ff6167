import { SQS } from '@aws-sdk/client-sqs';
import { useLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';
import { createQueue, receive, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const sqs = local.client(SQS);

let QueueUrl;
beforeEach(async () => ({ QueueUrl } = await createQueue(sqs, 'jobs.fifo', { ContentBasedDeduplication: 'true' })));

const send = (MessageGroupId, MessageBody, options = {}) =>
  sqs.sendMessage({ QueueUrl, MessageGroupId, MessageBody, ...options });

describe('order', () => {
  it('locks a group while one of its messages is in flight', async () => {
    await send('a', 'a1');
    await send('a', 'a2');
    await send('b', 'b1');

    const [first] = await receive(sqs, QueueUrl, { MaxNumberOfMessages: 1 });
    expect(first.Body).toBe('a1');
    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['b1']);

    await sqs.deleteMessage({ QueueUrl, ReceiptHandle: first.ReceiptHandle });
    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['a2']);
  });

  it('gives a message back without those behind it that are in flight, then redelivers in order', async () => {
    await send('a', 'a1');
    await send('a', 'a2');
    const [first] = await receive(sqs, QueueUrl);
    await sqs.changeMessageVisibility({ QueueUrl, ReceiptHandle: first.ReceiptHandle, VisibilityTimeout: 0 });
    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['a1']);

    await local.clock.advance({ seconds: 30 });

    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['a1', 'a2']);
  });

  it('numbers messages in rising order', async () => {
    const first = await send('a', 'a1');
    const second = await send('a', 'a2');

    expect(BigInt(second.SequenceNumber)).toBeGreaterThan(BigInt(first.SequenceNumber));
    expect((await receive(sqs, QueueUrl))[1].Attributes).toMatchObject({
      SequenceNumber: second.SequenceNumber,
      MessageGroupId: 'a',
    });
  });

  it('refuses a handle whose visibility timeout has passed', async () => {
    await send('a', 'a1');
    const [{ ReceiptHandle }] = await receive(sqs, QueueUrl);
    await local.clock.advance({ seconds: 31 });

    expect((await refusalOf(sqs.deleteMessage({ QueueUrl, ReceiptHandle }))).message).toMatch(
      /receipt handle has expired/,
    );
  });
});

describe('deduplication', () => {
  it('drops a repeat for five minutes, even after the first was deleted', async () => {
    const { MessageId } = await send('a', 'same');
    const [{ ReceiptHandle }] = await receive(sqs, QueueUrl);
    await sqs.deleteMessage({ QueueUrl, ReceiptHandle });

    expect(await send('b', 'same')).toMatchObject({ MessageId });
    expect(await receiveBodies(sqs, QueueUrl)).toEqual([]);
    await local.clock.advance({ minutes: 5 });
    await send('a', 'same');
    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['same']);
  });

  it.each([
    ['queue', ['first']],
    ['messageGroup', ['first', 'second']],
  ])('with the scope %s delivers %j', async (DeduplicationScope, bodies) => {
    await sqs.setQueueAttributes({ QueueUrl, Attributes: { DeduplicationScope } });
    await send('g1', 'first', { MessageDeduplicationId: 'x' });
    await send('g2', 'second', { MessageDeduplicationId: 'x' });

    expect(await receiveBodies(sqs, QueueUrl)).toEqual(bodies);
  });

  it('answers a repeated receive attempt alike, until a message is touched', async () => {
    await send('a', 'a1');
    const attempt = () => receive(sqs, QueueUrl, { ReceiveRequestAttemptId: 'attempt-1' });
    const messages = await attempt();

    expect(await attempt()).toEqual(messages);
    await sqs.changeMessageVisibility({ QueueUrl, ReceiptHandle: messages[0].ReceiptHandle, VisibilityTimeout: 99 });
    expect(await attempt()).toEqual([]);
  });
});

describe('refusals', () => {
  it('needs a group, a way to deduplicate, and no delay of its own', async () => {
    expect((await refusalOf(send(undefined, 'x'))).message).toBe(
      'The request must contain the parameter MessageGroupId.',
    );
    expect((await refusalOf(send('a b', 'x'))).code).toBe('InvalidParameterValue');
    expect((await refusalOf(send('a', 'x', { DelaySeconds: 5 }))).message).toMatch(/not valid for this queue type/);
    await sqs.setQueueAttributes({ QueueUrl, Attributes: { ContentBasedDeduplication: 'false' } });
    expect((await refusalOf(send('a', 'x'))).message).toMatch(/ContentBasedDeduplication enabled/);
  });

  it.each([{ FifoQueue: 'false' }, { FifoThroughputLimit: 'perMessageGroupId' }])('refuses %j', async (Attributes) => {
    expect((await refusalOf(sqs.setQueueAttributes({ QueueUrl, Attributes }))).code).toBe('InvalidAttributeValue');
  });
});
