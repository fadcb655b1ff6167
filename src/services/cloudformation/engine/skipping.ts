import { regionalArn, type Scope } from '../../../conventions/index.js';
import { memberOf } from '../../../conventions/json.js';
import { matchesWildcard } from '../../../policy/index.js';
import type { Blueprint, PlannedResource } from '../template/blueprint.js';
import { referencesIn } from '../template/references.js';
import { RESOURCE_TYPES } from './resource-types.js';

/** Why a resource is not to be made, if it is not. */
export function reasonToSkip(
  { type, logicalId }: PlannedResource,
  { resources }: Blueprint,
  patterns: readonly string[],
): string | undefined {
  const pattern = patterns.find((candidate) => matchesWildcard(candidate, type));
  if (pattern !== undefined) {
    return `Skipped by local-aws: ${type} matches ${pattern} in --skip-types`;
  }
  if (type === 'AWS::ECR::Repository' && resources.has('CdkBootstrapVersion')) {
    return `Skipped by local-aws: CDK's bootstrap stack works without its ${type}, except for container images`;
  }
  const isServedBy = ({ type: served, properties }: PlannedResource): boolean =>
    RESOURCE_TYPES.has(served) &&
    referencesIn(memberOf(properties, 'ServiceToken')).some(({ name }) => name === logicalId);
  const served = type === 'AWS::Lambda::Function' ? [...resources.values()].find(isServedBy) : undefined;
  return served && `Skipped by local-aws: it does the work of ${served.type} without this ${type}`;
}

/** An ARN where one is expected, so that a policy which names it stays valid. */
export function placeholderAttribute(scope: Scope, type: string, physicalId: string, attribute: string): string {
  const service = type.split('::')[1]?.toLowerCase() ?? '';
  return /arn$/i.test(attribute) ? regionalArn(service, scope, physicalId) : `${physicalId}.${attribute}`;
}
