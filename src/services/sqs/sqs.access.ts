import { Injectable } from '@nestjs/common';
import {
  accessDenied,
  messageOf,
  resourcePolicy,
  type AccessRules,
  type Denial,
  type Finder,
  type Resource,
} from '../../access/index.js';
import { regionalArn, ServiceError } from '../../conventions/index.js';
import { parseTaskHandle } from './move-tasks/move-task.entity.js';
import { QueueDirectory } from './queues/queue-directory.js';
import type { Queue } from './queues/queue.entity.js';

interface Input {
  QueueUrl: string;
  QueueName: string;
  QueueOwnerAWSAccountId?: string;
  SourceArn?: string;
  DestinationArn?: string;
  TaskHandle: string;
}

const KEY_ACTIONS = new Map([
  ['sqs:SendMessage', ['kms:GenerateDataKey', 'kms:Decrypt']],
  ['sqs:ReceiveMessage', ['kms:Decrypt']],
]);

/** SQS says that a queue does not exist before it checks any permission. */
function resourcesOf(queue: Queue | undefined, action: string): Resource[] {
  if (!queue) {
    return [];
  }
  const { arn, tags, attributes } = queue;
  const encryption = {
    keyId: attributes.KmsMasterKeyId,
    actions: KEY_ACTIONS.get(action),
    context: { 'aws:sqs:arn': arn },
  };
  return [{ arn, tags, policy: resourcePolicy(arn, attributes.Policy), encryption }];
}

@Injectable()
export class SqsAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    queue: async ({ QueueUrl }, context, action) => resourcesOf(await this.directory.atUrl(QueueUrl, context), action),
    newQueue: ({ QueueName }, context) => ({ arn: regionalArn('sqs', context, QueueName) }),
    namedQueue: async ({ QueueName, QueueOwnerAWSAccountId }, { accountId, region }, action) =>
      resourcesOf(
        await this.directory.find({ accountId: QueueOwnerAWSAccountId ?? accountId, region }, QueueName),
        action,
      ),
    source: async ({ SourceArn, TaskHandle }, _, action) =>
      resourcesOf(await this.directory.findByArn(SourceArn ?? parseTaskHandle(TaskHandle).sourceArn), action),
    destinations: async (input, _, action) =>
      (await this.destinationsOf(input)).flatMap((queue) => resourcesOf(queue, action)),
  };

  constructor(private readonly directory: QueueDirectory) {}

  admitsUnsigned(): boolean {
    return true;
  }

  refusal(denial: Denial): ServiceError {
    return denial.action.startsWith('kms:')
      ? new ServiceError('KmsAccessDenied', messageOf(denial))
      : accessDenied(messageOf({ ...denial, action: denial.action.toLowerCase() }));
  }

  /** Without a destination, each message goes back to where it came from. */
  private async destinationsOf({ SourceArn = '', DestinationArn }: Input): Promise<(Queue | undefined)[]> {
    if (DestinationArn) {
      return [await this.directory.findByArn(DestinationArn)];
    }
    const source = await this.directory.findByArn(SourceArn);
    return source ? (await this.directory.sourcesOf(source, {})).items : [];
  }
}
