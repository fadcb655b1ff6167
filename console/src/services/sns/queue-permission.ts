import type { Aws } from '../../api/aws';
import { toJson } from '../../json';
import { nameOf } from '../../places';
import { readAttributes } from '../sqs/attributes';

/** Adds to the policy of one of this account's queues what SNS needs to deliver the topic's messages. */
export async function allowTopic(aws: Aws, queue: string, topicArn: string): Promise<void> {
  const { Policy, QueueArn } = await readAttributes(aws, queue);
  const policy = JSON.parse(Policy ?? '{"Version":"2012-10-17"}') as { Statement?: { Sid?: string }[] };
  const Sid = `topic-${nameOf(topicArn)}`;
  const permission = {
    Sid,
    Effect: 'Allow',
    Principal: { Service: 'sns.amazonaws.com' },
    Action: 'sqs:SendMessage',
    Resource: QueueArn,
    Condition: { ArnEquals: { 'aws:SourceArn': topicArn } },
  };
  const others = [policy.Statement ?? []].flat().filter((statement) => statement.Sid !== Sid);
  const Attributes = { Policy: toJson({ ...policy, Statement: [...others, permission] }) };
  await aws.sqs.setQueueAttributes({ QueueUrl: aws.queueUrl(queue), Attributes });
}
