import Joi from 'joi';
import { parseArn } from '../../../conventions/index.js';
import { attachment } from '../../../runtime/resources/attachment.js';
import { document, string, strings, type Document } from '../../../runtime/resources/properties.js';
import type { Call } from '../../../runtime/resources/resource-definition.js';

interface WithPolicy {
  PolicyDocument: Document;
}

const OWNER_ACTIONS = [
  'GetTopicAttributes',
  'SetTopicAttributes',
  'AddPermission',
  'RemovePermission',
  'DeleteTopic',
  'Subscribe',
  'ListSubscriptionsByTopic',
  'Publish',
];

/** A topic cannot be without a policy, so it gets back the one that it was made with. */
function defaultPolicy(Resource: string): object {
  const statement = {
    Sid: '__default_statement_ID',
    Effect: 'Allow',
    Principal: { AWS: '*' },
    Action: OWNER_ACTIONS.map((action) => `SNS:${action}`),
    Resource,
    Condition: { StringEquals: { 'AWS:SourceOwner': parseArn(Resource)?.accountId } },
  };
  return { Version: '2008-10-17', Id: '__default_policy_ID', Statement: [statement] };
}

const onTopics = {
  attach: (TopicArn: string, { PolicyDocument }: WithPolicy, call: Call) =>
    call('sns', 'SetTopicAttributes', { TopicArn, AttributeName: 'Policy', AttributeValue: PolicyDocument }),
  detach: (TopicArn: string, call: Call) =>
    call('sns', 'SetTopicAttributes', { TopicArn, AttributeName: 'Policy', AttributeValue: defaultPolicy(TopicArn) }, [
      'NotFoundException',
    ]),
};

export const topicPolicyResource = attachment<WithPolicy & { Topics: string[] }, string>({
  ...onTopics,
  schema: Joi.object({ Topics: strings.required(), PolicyDocument: document.required() }),
  targetsOf: ({ Topics }) => Topics,
});

export const topicInlinePolicyResource = attachment<WithPolicy & { TopicArn: string }, string>({
  ...onTopics,
  schema: Joi.object({ TopicArn: string.required(), PolicyDocument: document.required() }),
  replacedBy: ['TopicArn'],
  physicalId: ({ TopicArn }) => TopicArn,
  targetsOf: ({ TopicArn }) => [TopicArn],
});
