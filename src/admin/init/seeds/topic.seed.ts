import Joi from 'joi';
import type { InitSubscription, InitTopic } from '../init-resources.js';
import { settingsOf, textOf } from '../init-values.js';
import {
  entriesOf,
  flag,
  named,
  tagListOf,
  tolerating,
  valueMap,
  words,
  type Seed,
  type SeedContext,
} from '../seed.js';
import { admitToQueue } from './admissions.js';

const subscription = Joi.object({
  queue: words,
  protocol: words,
  endpoint: words,
  raw: flag,
  filterPolicy: Joi.object(),
  filterPolicyScope: Joi.valid('MessageAttributes', 'MessageBody'),
})
  .xor('queue', 'endpoint')
  .and('protocol', 'endpoint');

const SUBSCRIPTION = 'AWS::SNS::Subscription';

async function subscribe(TopicArn: string, entry: InitSubscription, context: SeedContext): Promise<void> {
  const { queue, protocol = 'sqs', endpoint, raw, filterPolicy, filterPolicyScope } = entry;
  const { resources } = context;
  const Endpoint =
    queue === undefined ? endpoint : await admitToQueue({ service: 'sns', arn: TopicArn }, queue, context);
  const target = { TopicArn, Protocol: protocol, Endpoint };
  const properties = {
    ...target,
    RawMessageDelivery: raw,
    FilterPolicyScope: filterPolicyScope,
    FilterPolicy: filterPolicy && textOf(filterPolicy),
  };
  if (await tolerating('InvalidParameterException', resources.create(SUBSCRIPTION, properties))) {
    return;
  }
  // It exists with other attributes. If the attributes themselves are at fault, setting them says so.
  await resources.update(SUBSCRIPTION, await resources.create(SUBSCRIPTION, target), properties);
}

export const topicSeed: Seed<InitTopic> = {
  schema: named.keys({ attributes: valueMap, subscriptions: entriesOf(subscription) }),

  async apply({ name, attributes, subscriptions = [], tags }, context) {
    const { FifoTopic = String(name.endsWith('.fifo')), ...settings } = settingsOf(attributes);
    const topic = {
      ...settings,
      TopicName: name,
      FifoTopic: FifoTopic === 'false' ? undefined : FifoTopic,
      Tags: tagListOf(tags),
    };
    const { physicalId: TopicArn } = await context.resources.ensure('AWS::SNS::Topic', name, topic);
    for (const [position, entry] of subscriptions.entries()) {
      await context.at(['subscriptions', position], () => subscribe(TopicArn, entry, context));
    }
  },
};
