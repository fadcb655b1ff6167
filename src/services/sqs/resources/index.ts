import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { queueInlinePolicyResource, queuePolicyResource } from './queue-policy.resource.js';
import { queueResource } from './queue.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::SQS::Queue': queueResource,
  'AWS::SQS::QueueInlinePolicy': queueInlinePolicyResource,
  'AWS::SQS::QueuePolicy': queuePolicyResource,
};
