import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { secretPolicyResource } from './resource-policy.resource.js';
import { rotationScheduleResource } from './rotation-schedule.resource.js';
import { secretResource } from './secret.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::SecretsManager::ResourcePolicy': secretPolicyResource,
  'AWS::SecretsManager::RotationSchedule': rotationScheduleResource,
  'AWS::SecretsManager::Secret': secretResource,
};
