import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { useLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';
import { createTopic, hasValidSignature, subscribeQueue } from '../../support/sns.js';
import { createQueue, receive, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const [sns, sqs] = [local.client(SNS), local.client(SQS)];
const RAW = { RawMessageDelivery: 'true' };
const text = (StringValue, DataType = 'String') => ({ DataType, StringValue });

let TopicArn;
beforeEach(async () => {
  TopicArn = await createTopic(sns, 'orders');
});

describe('Publish', () => {
  it('gives a raw subscription typed attributes, and an enveloped one attributes in the body only', async () => {
    const raw = await subscribeQueue(sns, sqs, TopicArn, 'raw', RAW);
    const enveloped = await subscribeQueue(sns, sqs, TopicArn, 'enveloped');
    const MessageAttributes = { kind: text('new'), seal: { DataType: 'Binary', BinaryValue: Uint8Array.of(1, 2, 3) } };

    const { MessageId } = await sns.publish({ TopicArn, Subject: 'Grüße', Message: 'a "b"\n😀', MessageAttributes });

    const [[bare], [wrapped]] = [await receive(sqs, raw.QueueUrl), await receive(sqs, enveloped.QueueUrl)];
    expect(bare).toMatchObject({ Body: 'a "b"\n😀', MessageAttributes });
    expect(wrapped.MessageAttributes).toBeUndefined();
    expect(JSON.parse(wrapped.Body)).toMatchObject({
      Type: 'Notification',
      MessageId,
      TopicArn,
      Subject: 'Grüße',
      Message: 'a "b"\n😀',
      UnsubscribeURL: expect.stringContaining(enveloped.SubscriptionArn),
      MessageAttributes: { kind: { Type: 'String', Value: 'new' }, seal: { Type: 'Binary', Value: 'AQID' } },
    });
    expect(await hasValidSignature(JSON.parse(wrapped.Body))).toBe(true);
    expect(await hasValidSignature({ ...JSON.parse(wrapped.Body), Message: 'forged' })).toBe(false);
  });

  it('reaches a queue in another account and region', async () => {
    const accountId = '111122223333';
    const far = local.client(SQS, { accountId, region: 'eu-west-1' });
    const { QueueUrl } = await subscribeQueue(local.client(SNS, { accountId }), far, TopicArn, 'q', RAW);

    await sns.publish({ TargetArn: TopicArn, Message: 'far' });

    expect(await receiveBodies(far, QueueUrl)).toEqual(['far']);
  });

  it("picks each protocol's text from a JSON structure", async () => {
    const { QueueUrl } = await subscribeQueue(sns, sqs, TopicArn, 'q', RAW);

    for (const structure of [
      { default: 'a', sqs: 'b: {"c":' },
      { default: 'd', sms: 'e' },
      { default: 'f', sqs: { g: 1 } },
    ]) {
      await sns.publish({ TopicArn, MessageStructure: 'json', Message: JSON.stringify(structure) });
    }

    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['b: {"c":', 'd', 'f']);
  });

  it('filters on attributes and on the body, descending into arrays', async () => {
    const onBody = await subscribeQueue(sns, sqs, TopicArn, 'body', {
      ...RAW,
      FilterPolicyScope: 'MessageBody',
      FilterPolicy: '{"rows":{"kind":["a"]}}',
    });
    const onSize = await subscribeQueue(sns, sqs, TopicArn, 'size', {
      ...RAW,
      FilterPolicy: '{"size":[{"numeric":[">",5]}]}',
    });

    await sns.publish({ TopicArn, Message: '{"rows":[{"kind":"a"}]}', MessageAttributes: { size: text('9') } });
    await sns.publish({ TopicArn, Message: 'number', MessageAttributes: { size: text('9', 'Number') } });
    await sns.publish({ TopicArn, Message: 'list', MessageAttributes: { size: text('[1, 6]', 'String.Array') } });

    expect(await receiveBodies(sqs, onBody.QueueUrl)).toEqual(['{"rows":[{"kind":"a"}]}']);
    expect(await receiveBodies(sqs, onSize.QueueUrl)).toEqual(['number', 'list']);
  });

  it('sends what a missing queue cannot take to the dead-letter queue, and serves the others', async () => {
    const dead = await createQueue(sqs, 'dead');
    const gone = await subscribeQueue(sns, sqs, TopicArn, 'gone', {
      ...RAW,
      RedrivePolicy: JSON.stringify({ deadLetterTargetArn: dead.arn }),
    });
    const alive = await subscribeQueue(sns, sqs, TopicArn, 'alive', RAW);
    await sqs.deleteQueue(gone);

    await sns.publish({ TopicArn, Message: 'm' });

    expect([await receiveBodies(sqs, dead.QueueUrl), await receiveBodies(sqs, alive.QueueUrl)]).toEqual([['m'], ['m']]);
  });

  it("counts attributes towards the topic's size limit", async () => {
    const full = { TopicArn, Message: 'é'.repeat(128 * 1024) };
    const over = { ...full, MessageAttributes: { a: text('b') } };
    await sns.publish(full);

    expect((await refusalOf(sns.publish(over))).message).toBe('Invalid parameter: Message too long');
    await sns.setTopicAttributes({ TopicArn, AttributeName: 'MaximumMessageSize', AttributeValue: '1048576' });
    expect(await sns.publish(over)).toHaveProperty('MessageId');
    expect((await refusalOf(sns.subscribe({ TopicArn, Protocol: 'sms', Endpoint: '+15555550100' }))).message).toContain(
      'MaximumMessageSize',
    );
  });

  it.each([
    [{ Message: '' }, 'InvalidParameterException', 'Empty message'],
    [{ TopicArn: undefined }, 'InvalidParameterException', 'no value for required parameter'],
    [{ Subject: 'two\nlines' }, 'InvalidParameterException', 'Subject'],
    [{ MessageStructure: 'json' }, 'InvalidParameterException', 'failed to parse'],
    [{ MessageStructure: 'json', Message: '{"sqs":"a"}' }, 'InvalidParameterException', 'No default entry'],

    [{ MessageDeduplicationId: 'd' }, 'InvalidParameterException', 'not valid for this topic type'],
    [{ MessageAttributes: { n: text('x', 'Number') } }, 'InvalidParameterValueException', 'Could not cast'],
    [
      { MessageAttributes: { n: text('x', 'Text') } },
      'InvalidParameterValueException',
      'invalid message attribute type',
    ],
    [{ MessageAttributes: { n: text('') } }, 'InvalidParameterValueException', 'non-empty'],
    [{ MessageAttributes: { 'a..b': text('x') } }, 'InvalidParameterValueException', 'successive'],
  ])('refuses %j', async (input, code, detail) => {
    expect(await refusalOf(sns.publish({ TopicArn, Message: 'm', ...input }))).toEqual({
      code,
      status: 400,
      message: expect.stringContaining(detail),
    });
  });
});

describe('PublishBatch', () => {
  const entry = (Id, Message = Id) => ({ Id, Message });

  it('delivers each entry in order', async () => {
    const { QueueUrl } = await subscribeQueue(sns, sqs, TopicArn, 'q');

    const { Successful, Failed } = await sns.publishBatch({
      TopicArn,
      PublishBatchRequestEntries: [entry('a'), entry('b')],
    });

    expect(Failed).toEqual([]);
    expect((await receiveBodies(sqs, QueueUrl)).map((body) => JSON.parse(body))).toMatchObject([
      { Message: 'a', MessageId: Successful[0].MessageId },
      { Message: 'b', MessageId: Successful[1].MessageId },
    ]);
  });

  it.each([
    ['EmptyBatchRequestException', []],
    ['TooManyEntriesInBatchRequestException', [...'abcdefghijk'].map((id) => entry(id))],
    ['BatchEntryIdsNotDistinctException', [entry('a'), entry('a')]],
    ['InvalidBatchEntryIdException', [entry('a b')]],
    ['BatchRequestTooLongException', [entry('a', 'x'.repeat(256 * 1024)), entry('b')]],
    ['InvalidParameterException', [entry('a'), entry('b', '')]],
  ])('delivers nothing after %s', async (code, PublishBatchRequestEntries) => {
    const { QueueUrl } = await subscribeQueue(sns, sqs, TopicArn, 'q');

    expect((await refusalOf(sns.publishBatch({ TopicArn, PublishBatchRequestEntries }))).code).toBe(code);
    expect(await receiveBodies(sqs, QueueUrl)).toEqual([]);
  });
});

describe('a FIFO topic', () => {
  it('keeps order, and drops duplicates for five minutes, also for a standard queue', async () => {
    const arn = await createTopic(sns, 't.fifo', { ContentBasedDeduplication: 'true' });
    const fifo = await subscribeQueue(sns, sqs, arn, 'q.fifo');
    const standard = await subscribeQueue(sns, sqs, arn, 'q', RAW);
    const publish = (Message) => sns.publish({ TopicArn: arn, Message, MessageGroupId: 'g' });

    const [first, second, repeat] = [await publish('a'), await publish('b'), await publish('a')];
    await local.clock.advance({ minutes: 5 });
    const later = await publish('a');

    expect(repeat).toMatchObject({ MessageId: first.MessageId, SequenceNumber: first.SequenceNumber });
    expect(BigInt(second.SequenceNumber)).toBeGreaterThan(BigInt(first.SequenceNumber));
    expect(await receiveBodies(sqs, standard.QueueUrl)).toEqual(['a', 'b', 'a']);
    expect(
      (await receive(sqs, fifo.QueueUrl)).map(({ Body, Attributes }) => [
        JSON.parse(Body).SequenceNumber,
        Attributes.MessageGroupId,
      ]),
    ).toEqual([first, second, later].map(({ SequenceNumber }) => [SequenceNumber, 'g']));
  });

  it('can deduplicate within each group', async () => {
    const arn = await createTopic(sns, 't.fifo', { FifoThroughputScope: 'MessageGroup' });
    const { QueueUrl } = await subscribeQueue(sns, sqs, arn, 'q', RAW);

    for (const group of 'aba') {
      await sns.publish({ TopicArn: arn, Message: group, MessageGroupId: group, MessageDeduplicationId: 'same' });
    }

    expect(await receiveBodies(sqs, QueueUrl)).toEqual(['a', 'b']);
  });

  it('needs a group, a deduplication id and queues as subscribers', async () => {
    const message = { TopicArn: await createTopic(sns, 't.fifo'), Message: 'm' };
    const mailbox = { TopicArn: message.TopicArn, Protocol: 'email', Endpoint: 'ops@example.com' };

    expect((await refusalOf(sns.publish(message))).message).toContain('MessageGroupId parameter is required');
    expect((await refusalOf(sns.publish({ ...message, MessageGroupId: 'g' }))).message).toContain('ContentBased');
    expect((await refusalOf(sns.subscribe(mailbox))).message).toContain('Invalid protocol type: email');
  });
});
