import Joi from 'joi';
import { changedMembers, passedOn, string } from '../../../runtime/resources/properties.js';
import type { Call, ResourceContext, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';

interface SubscriptionProperties {
  TopicArn: string;
  Protocol: string;
  Endpoint?: string;
  Region?: string;
}

const DEFAULTS = { RawMessageDelivery: false, FilterPolicyScope: 'MessageAttributes' };

const attributesOf = ({ TopicArn, Protocol, Endpoint, Region, ...attributes }: SubscriptionProperties): object =>
  attributes;

const callFor = ({ Region }: SubscriptionProperties, { callIn, stack }: ResourceContext): Call =>
  callIn(Region ?? stack.region);

/** As on AWS, one that was never confirmed cannot be deleted, and is left to expire. */
export function unsubscribe(SubscriptionArn: string | undefined, call: Call): Promise<unknown> {
  return call('sns', 'Unsubscribe', { SubscriptionArn }, ['NotFoundException', 'InvalidParameterException']);
}

export const subscriptionResource: ResourceDefinition<SubscriptionProperties> = {
  schema: Joi.object({
    TopicArn: string.required(),
    Protocol: string.required(),
    Endpoint: string,
    Region: string,
    ...passedOn('DeliveryPolicy', 'FilterPolicy', 'RedrivePolicy', 'ReplayPolicy', 'SubscriptionRoleArn'),
    ...passedOn(...Object.keys(DEFAULTS)),
  }),
  attributes: ['Arn'],
  replacedBy: ['TopicArn', 'Protocol', 'Endpoint'],

  async create(properties, context) {
    const { TopicArn, Protocol, Endpoint } = properties;
    const input = { TopicArn, Protocol, Endpoint, Attributes: attributesOf(properties), ReturnSubscriptionArn: true };
    const { SubscriptionArn: Arn = '' } = await callFor(properties, context)('sns', 'Subscribe', input);
    return { physicalId: Arn, attributes: { Arn } };
  },

  async update(properties, { physicalId: SubscriptionArn, properties: before }, context) {
    const changes = changedMembers(attributesOf(properties), attributesOf(before), DEFAULTS);
    // A nested policy is valid only once the scope is the body, and the scope may leave the body only without one.
    const rank = ([name, value]: [string, unknown]): number =>
      name !== 'FilterPolicyScope' ? 0 : value === 'MessageBody' ? -1 : 1;
    for (const [AttributeName, AttributeValue] of changes.sort((left, right) => rank(left) - rank(right))) {
      await callFor(properties, context)('sns', 'SetSubscriptionAttributes', {
        SubscriptionArn,
        AttributeName,
        AttributeValue,
      });
    }
  },

  delete: ({ physicalId, properties }, context) => unsubscribe(physicalId, callFor(properties, context)),
};
