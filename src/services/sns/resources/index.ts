import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { subscriptionResource } from './subscription.resource.js';
import { topicInlinePolicyResource, topicPolicyResource } from './topic-policy.resource.js';
import { topicResource } from './topic.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::SNS::Subscription': subscriptionResource,
  'AWS::SNS::Topic': topicResource,
  'AWS::SNS::TopicInlinePolicy': topicInlinePolicyResource,
  'AWS::SNS::TopicPolicy': topicPolicyResource,
};
