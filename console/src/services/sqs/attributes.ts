import type { QueueAttributeName } from '@aws-sdk/client-sqs';
import type { Aws } from '../../api/aws';
import { useRead } from '../../api/queries';
import { nameOf } from '../../places';
import { filled, type Field } from '../../ui/fields';

export type QueueAttributes = Partial<Record<QueueAttributeName, string>>;

export async function readAttributes(aws: Aws, name: string): Promise<QueueAttributes> {
  return (await aws.sqs.getQueueAttributes({ QueueUrl: aws.queueUrl(name), AttributeNames: ['All'] })).Attributes ?? {};
}

export const useAttributes = (name: string) => useRead(['queue', name], (aws) => readAttributes(aws, name));

export function redriveOf({ RedrivePolicy }: QueueAttributes): {
  deadLetterTargetArn?: string;
  maxReceiveCount?: number;
} {
  return RedrivePolicy ? (JSON.parse(RedrivePolicy) as object) : {};
}

export function settingFields(current: QueueAttributes, queues: string[] = []) {
  const { deadLetterTargetArn, maxReceiveCount = 3 } = redriveOf(current);
  const seconds = (label: string, initial: string): Field => ({
    label: `${label} (seconds)`,
    kind: 'number',
    half: true,
    initial,
  });
  return {
    VisibilityTimeout: seconds('Visibility timeout', current.VisibilityTimeout ?? '30'),
    MessageRetentionPeriod: seconds('Retention', current.MessageRetentionPeriod ?? '345600'),
    DelaySeconds: seconds('Delay', current.DelaySeconds ?? '0'),
    ReceiveMessageWaitTimeSeconds: seconds('Receive wait', current.ReceiveMessageWaitTimeSeconds ?? '0'),
    deadLetter: {
      label: 'Dead-letter queue',
      half: true,
      optional: true,
      suggestions: queues,
      initial: nameOf(deadLetterTargetArn),
    },
    maxReceiveCount: {
      label: 'Maximum receives',
      kind: 'number',
      half: true,
      initial: String(maxReceiveCount),
      when: (values) => values.deadLetter !== '',
    },
  } satisfies Record<string, Field>;
}

type Settings = Record<keyof ReturnType<typeof settingFields>, string>;

export function attributesOf(aws: Aws, { deadLetter, maxReceiveCount, ...settings }: Settings): QueueAttributes {
  const policy = { deadLetterTargetArn: aws.arn('sqs', deadLetter), maxReceiveCount: Number(maxReceiveCount) };
  return filled({ ...settings, RedrivePolicy: deadLetter && JSON.stringify(policy) });
}
