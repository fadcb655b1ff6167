import { SQS } from '@aws-sdk/client-sqs';
import { rawRequest, signedFor } from '../../support/http.js';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf } from '../../support/refusal.js';
import { createQueue, receive, receiveBodies } from '../../support/sqs.js';

const local = await useLocalAws();
const sqs = local.client(SQS);

it('refuses FifoQueue=false, and takes letters of any script in the name of an attribute', async () => {
  expect(await codeOf(sqs.createQueue({ QueueName: 'q', Attributes: { FifoQueue: 'false' } }))).toBe(
    'InvalidAttributeName',
  );

  const { QueueUrl } = await createQueue(sqs, 'q');
  const MessageAttributes = { größe: { DataType: 'String', StringValue: 'M' } };
  await sqs.sendMessage({ QueueUrl, MessageBody: 'a', MessageAttributes });
  expect((await receive(sqs, QueueUrl, { MessageAttributeNames: ['All'] }))[0].MessageAttributes).toEqual(
    MessageAttributes,
  );
});

it('forgets what it has deduplicated when it is purged', async () => {
  const { QueueUrl } = await createQueue(sqs, 'q.fifo', { ContentBasedDeduplication: 'true' });
  const send = () => sqs.sendMessage({ QueueUrl, MessageBody: 'a', MessageGroupId: 'g' });
  await send();

  await sqs.purgeQueue({ QueueUrl });
  await send();

  expect(await receiveBodies(sqs, QueueUrl)).toEqual(['a']);
});

it("gives a message its request's X-Ray header", async () => {
  const { QueueUrl } = await createQueue(sqs, 'q');

  await rawRequest(`${QueueUrl}?Action=SendMessage&MessageBody=a`, { headers: { 'x-amzn-trace-id': 'Root=1-a-b' } });

  expect((await receive(sqs, QueueUrl))[0].Attributes.AWSTraceHeader).toBe('Root=1-a-b');
});

it.each([
  ['?Action=ListQueues', 400, 'The action ListQueues is not valid for this endpoint.'],
  ['?Action=Frob', 400, 'The action Frob is not valid for this endpoint.'],
  ['?Action=PurgeQueue', 400, 'The specified queue does not exist for this wsdl version.'],
  ['', 404, '<UnknownOperationException/>'],
])("answers %j at a queue's URL with %i", async (query, status, words) => {
  const answer = await rawRequest(local.endpoints.aws, {
    path: `/000000000000/gone${query}`,
    headers: signedFor('sqs'),
  });

  expect(answer).toMatchObject({ status, text: expect.stringContaining(words) });
});
