import Joi from 'joi';
import { regionalArn, TagSet } from '../../../conventions/index.js';
import {
  changedMembers,
  flag,
  found,
  name,
  passedOn,
  retag,
  tags,
  type Tagged,
} from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { alreadyExists } from '../../../runtime/resources/resource.errors.js';

interface QueueProperties extends Tagged {
  QueueName?: string;
  FifoQueue?: boolean;
}

const DEFAULTS = {
  ContentBasedDeduplication: false,
  DeduplicationScope: 'queue',
  DelaySeconds: 0,
  FifoThroughputLimit: 'perQueue',
  KmsDataKeyReusePeriodSeconds: 300,
  KmsMasterKeyId: '',
  MaximumMessageSize: 1_048_576,
  MessageRetentionPeriod: 345_600,
  ReceiveMessageWaitTimeSeconds: 0,
  RedriveAllowPolicy: '',
  RedrivePolicy: '',
  SqsManagedSseEnabled: true,
  VisibilityTimeout: 30,
};

const KEPT_WHEN_DROPPED = ['DeduplicationScope', 'FifoThroughputLimit'];

const attributesOf = ({ QueueName, FifoQueue, Tags, ...attributes }: QueueProperties): object => attributes;

export const queueResource: ResourceDefinition<QueueProperties> = {
  schema: Joi.object({ QueueName: name, FifoQueue: flag, Tags: tags, ...passedOn(...Object.keys(DEFAULTS)) }),
  attributes: ['Arn', 'QueueName', 'QueueUrl'],
  replacedBy: ['QueueName', 'FifoQueue'],
  namedBy: 'QueueName',
  isTaggable: true,

  async create(properties, { call, stack, generateName }) {
    const { FifoQueue, QueueName = FifoQueue ? `${generateName(75)}.fifo` : generateName(80) } = properties;
    if (await call('sqs', 'GetQueueUrl', { QueueName }, ['QueueDoesNotExist'])) {
      throw alreadyExists('AWS::SQS::Queue', QueueName);
    }
    const { QueueUrl = '' } = await call('sqs', 'CreateQueue', {
      QueueName,
      Attributes: { ...attributesOf(properties), FifoQueue: FifoQueue || undefined },
      tags: TagSet.of(properties.Tags).toMap(),
    });
    return { physicalId: QueueUrl, attributes: { Arn: regionalArn('sqs', stack, QueueName), QueueName, QueueUrl } };
  },

  async find(QueueName, { call }) {
    const { QueueUrl } = (await call('sqs', 'GetQueueUrl', { QueueName }, ['QueueDoesNotExist'])) ?? {};
    return QueueUrl === undefined ? undefined : found(QueueUrl);
  },

  async update(properties, { physicalId: QueueUrl, properties: before }, { call }) {
    const defaults = { ...DEFAULTS, SqsManagedSseEnabled: !('KmsMasterKeyId' in properties) };
    const changes = changedMembers(attributesOf(properties), attributesOf(before), defaults).filter(
      ([attribute]) => attribute in properties || !KEPT_WHEN_DROPPED.includes(attribute),
    );
    if (changes.length > 0) {
      await call('sqs', 'SetQueueAttributes', { QueueUrl, Attributes: Object.fromEntries(changes) });
    }
    await retag(
      properties.Tags,
      before.Tags,
      (added) => call('sqs', 'TagQueue', { QueueUrl, Tags: TagSet.of(added).toMap() }),
      (TagKeys) => call('sqs', 'UntagQueue', { QueueUrl, TagKeys }),
    );
  },

  delete: ({ physicalId: QueueUrl }, { call }) => call('sqs', 'DeleteQueue', { QueueUrl }, ['QueueDoesNotExist']),
};
