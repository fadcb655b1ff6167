import type { SubscribeResponse } from '@aws-sdk/client-sns';
import Joi from 'joi';
import { regionalArn } from '../../../conventions/index.js';
import {
  changedMembers,
  differs,
  document,
  flag,
  found,
  list,
  missingFrom,
  name,
  passedOn,
  retag,
  string,
  tags,
  type Document,
  type Tagged,
} from '../../../runtime/resources/properties.js';
import type { Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { alreadyExists } from '../../../runtime/resources/resource.errors.js';
import { unsubscribe } from './subscription.resource.js';

interface InlineSubscription {
  Endpoint: string;
  Protocol: string;
}

interface TopicProperties extends Tagged {
  TopicName?: string;
  FifoTopic?: boolean;
  DataProtectionPolicy?: Document;
  Subscription?: InlineSubscription[];
  DeliveryStatusLogging?: { Protocol: keyof typeof LOGGED_PROTOCOLS }[];
}

const LOGGED_PROTOCOLS = {
  'http/s': 'HTTP',
  sqs: 'SQS',
  lambda: 'Lambda',
  firehose: 'Firehose',
  application: 'Application',
};
const DEFAULTS = {
  ArchivePolicy: '',
  ContentBasedDeduplication: false,
  FifoThroughputScope: 'Topic',
  MaximumMessageSize: 262_144,
  SignatureVersion: 1,
  TracingConfig: 'PassThrough',
};

function attributesOf(properties: TopicProperties): object {
  const {
    TopicName,
    FifoTopic,
    Tags,
    DataProtectionPolicy,
    Subscription,
    DeliveryStatusLogging = [],
    ...plain
  } = properties;
  const logging = DeliveryStatusLogging.flatMap(({ Protocol, ...settings }) =>
    Object.entries(settings).map(([setting, value]) => [LOGGED_PROTOCOLS[Protocol] + setting, value] as const),
  );
  return { ...plain, ...Object.fromEntries(logging) };
}

async function exists(TopicArn: string, call: Call): Promise<boolean> {
  return (
    (await call('sns', 'GetTopicAttributes', { TopicArn }, ['NotFoundException', 'InvalidParameterException'])) !==
    undefined
  );
}

/** Subscribing again changes nothing, and tells the subscription's ARN. */
function subscribe(TopicArn: string, subscription: InlineSubscription, call: Call): Promise<SubscribeResponse> {
  return call('sns', 'Subscribe', { TopicArn, ...subscription, ReturnSubscriptionArn: true });
}

export const topicResource: ResourceDefinition<TopicProperties> = {
  schema: Joi.object({
    TopicName: name,
    FifoTopic: flag,
    Tags: tags,
    DataProtectionPolicy: document,
    Subscription: list(Joi.object({ Endpoint: string.required(), Protocol: string.required() })),
    DeliveryStatusLogging: list(
      Joi.object({
        Protocol: Joi.valid(...Object.keys(LOGGED_PROTOCOLS)).required(),
        ...passedOn('SuccessFeedbackRoleArn', 'SuccessFeedbackSampleRate', 'FailureFeedbackRoleArn'),
      }),
    ),
    ...passedOn('DisplayName', 'KmsMasterKeyId', ...Object.keys(DEFAULTS)),
  }),
  attributes: ['TopicArn', 'TopicName'],
  replacedBy: ['TopicName', 'FifoTopic'],
  namedBy: 'TopicName',
  isTaggable: true,

  async create(properties, { call, stack, generateName }) {
    const { FifoTopic, Tags, DataProtectionPolicy, Subscription = [] } = properties;
    const { TopicName = FifoTopic ? `${generateName(251)}.fifo` : generateName(256) } = properties;
    const TopicArn = regionalArn('sns', stack, TopicName);
    if (await exists(TopicArn, call)) {
      throw alreadyExists('AWS::SNS::Topic', TopicName);
    }
    const Attributes = { ...attributesOf(properties), FifoTopic };
    await call('sns', 'CreateTopic', { Name: TopicName, Attributes, Tags, DataProtectionPolicy });
    for (const subscription of Subscription) {
      await subscribe(TopicArn, subscription, call);
    }
    return { physicalId: TopicArn, attributes: { TopicArn, TopicName } };
  },

  async find(TopicName, { call, stack }) {
    const TopicArn = regionalArn('sns', stack, TopicName);
    return (await exists(TopicArn, call)) ? found(TopicArn) : undefined;
  },

  async update(properties, { physicalId: TopicArn, properties: before }, { call }) {
    for (const [AttributeName, AttributeValue] of changedMembers(
      attributesOf(properties),
      attributesOf(before),
      DEFAULTS,
    )) {
      await call('sns', 'SetTopicAttributes', { TopicArn, AttributeName, AttributeValue });
    }
    const { DataProtectionPolicy = '' } = properties;
    if (differs(properties.DataProtectionPolicy, before.DataProtectionPolicy)) {
      await call('sns', 'PutDataProtectionPolicy', { ResourceArn: TopicArn, DataProtectionPolicy });
    }
    for (const subscription of missingFrom(properties.Subscription, before.Subscription)) {
      await unsubscribe((await subscribe(TopicArn, subscription, call)).SubscriptionArn, call);
    }
    for (const subscription of missingFrom(before.Subscription, properties.Subscription)) {
      await subscribe(TopicArn, subscription, call);
    }
    await retag(
      properties.Tags,
      before.Tags,
      (Tags) => call('sns', 'TagResource', { ResourceArn: TopicArn, Tags }),
      (TagKeys) => call('sns', 'UntagResource', { ResourceArn: TopicArn, TagKeys }),
    );
  },

  delete: ({ physicalId: TopicArn }, { call }) => call('sns', 'DeleteTopic', { TopicArn }, ['NotFoundException']),
};
