import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { aliasResource } from './alias.resource.js';
import { keyResource, replicaKeyResource } from './key.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::KMS::Alias': aliasResource,
  'AWS::KMS::Key': keyResource,
  'AWS::KMS::ReplicaKey': replicaKeyResource,
};
