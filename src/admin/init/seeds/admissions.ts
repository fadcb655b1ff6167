import { regionalArn } from '../../../conventions/index.js';
import type { SeedContext } from '../seed.js';

/** A service that sends for one of its resources. */
export interface Sender {
  service: string;
  arn: string;
}

function admitting(policyText: string | undefined, { service, arn }: Sender, Action: string, Resource: string): object {
  const policy = JSON.parse(policyText ?? '{"Version":"2012-10-17"}') as { Statement?: unknown };
  const statement = {
    Effect: 'Allow',
    Principal: { Service: `${service}.amazonaws.com` },
    Action,
    Resource,
    Condition: { ArnEquals: { 'aws:SourceArn': arn } },
  };
  const others = [policy.Statement ?? []].flat().filter((other) => JSON.stringify(other) !== JSON.stringify(statement));
  return { ...policy, Statement: [...others, statement] };
}

/** As on AWS, a sender reaches a queue only if the queue's policy lets it. Resolves to the queue's ARN. */
export async function admitToQueue(
  sender: Sender,
  Queue: string,
  { call, resources, scope }: SeedContext,
): Promise<string> {
  const arn = regionalArn('sqs', scope, Queue);
  const { Attributes } = await call('sqs', 'GetQueueAttributes', { QueueUrl: Queue, AttributeNames: ['Policy'] });
  await resources.create('AWS::SQS::QueueInlinePolicy', {
    Queue,
    PolicyDocument: admitting(Attributes?.Policy, sender, 'sqs:SendMessage', arn),
  });
  return arn;
}

/** Resolves to the topic's ARN. */
export async function admitToTopic(
  sender: Sender,
  topic: string,
  { call, resources, scope }: SeedContext,
): Promise<string> {
  const TopicArn = regionalArn('sns', scope, topic);
  const { Attributes } = await call('sns', 'GetTopicAttributes', { TopicArn });
  await resources.create('AWS::SNS::TopicInlinePolicy', {
    TopicArn,
    PolicyDocument: admitting(Attributes?.Policy, sender, 'sns:Publish', TopicArn),
  });
  return TopicArn;
}
