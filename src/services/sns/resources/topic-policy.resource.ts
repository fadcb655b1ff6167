import Joi from 'joi';
import { attachment } from '../../../runtime/resources/attachment.js';
import { document, string, strings, type Document } from '../../../runtime/resources/properties.js';
import type { Call } from '../../../runtime/resources/resource-definition.js';
import { defaultPolicyOf } from '../topics/default-policy.js';

interface WithPolicy {
  PolicyDocument: Document;
}

const onTopics = {
  attach: (TopicArn: string, { PolicyDocument }: WithPolicy, call: Call) =>
    call('sns', 'SetTopicAttributes', { TopicArn, AttributeName: 'Policy', AttributeValue: PolicyDocument }),
  // A topic cannot be without a policy, so it gets back the one that it was made with.
  detach: (TopicArn: string, call: Call) =>
    call(
      'sns',
      'SetTopicAttributes',
      { TopicArn, AttributeName: 'Policy', AttributeValue: defaultPolicyOf(TopicArn) },
      ['NotFoundException'],
    ),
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
