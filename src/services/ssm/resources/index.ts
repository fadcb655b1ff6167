import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { parameterResource } from './parameter.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::SSM::Parameter': parameterResource,
};
