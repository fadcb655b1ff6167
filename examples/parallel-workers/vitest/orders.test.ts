import { SQS } from '@aws-sdk/client-sqs';
import { expect, test } from 'vitest';
import { useOwnAccount } from './own-account.js';

const sqs = new SQS(useOwnAccount());

test.each(['order-1', 'order-2'])('sees only %s', async (order) => {
  const { QueueUrl } = await sqs.createQueue({ QueueName: 'orders' });

  await sqs.sendMessage({ QueueUrl, MessageBody: order });

  expect((await sqs.receiveMessage({ QueueUrl, MaxNumberOfMessages: 10 })).Messages).toMatchObject([{ Body: order }]);
});
