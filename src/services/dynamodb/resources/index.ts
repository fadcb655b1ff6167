import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { globalTableResource } from './global-table.resource.js';
import { tableResource } from './table.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::DynamoDB::GlobalTable': globalTableResource,
  'AWS::DynamoDB::Table': tableResource,
};
