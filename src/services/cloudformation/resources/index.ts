import type { ResourceDefinitions } from '../../../runtime/resources/resource-definition.js';
import { metadataResource } from './cdk-metadata.resource.js';
import { stackResource } from './stack.resource.js';
import { waitConditionHandleResource } from './wait-condition-handle.resource.js';

export const definitions: ResourceDefinitions = {
  'AWS::CDK::Metadata': metadataResource,
  'AWS::CloudFormation::Stack': stackResource,
  'AWS::CloudFormation::WaitConditionHandle': waitConditionHandleResource,
};
