import { AWS_RESOURCE_TYPES } from '../../../generated/resource-types.js';
import { matchesWildcard } from '../../../policy/index.js';
import { formatError, listed } from '../cloudformation.errors.js';
import { Template } from './template.js';

const KNOWN = new Set([...AWS_RESOURCE_TYPES.split(' '), 'AWS::CDK::Metadata']);

/**
 * A type of a registry, or one that AWS added after this release, passes by being skipped. A wildcard does not
 * excuse one of AWS's own, or it would hide every misspelling under it.
 */
export function assertKnownTypes({ resourceTypes }: Template, skipTypes: readonly string[]): void {
  const isSkipped = (type: string): boolean =>
    type.startsWith('AWS::') ? skipTypes.includes(type) : skipTypes.some((pattern) => matchesWildcard(pattern, type));
  const unknown = resourceTypes.filter((type) => !KNOWN.has(type) && !type.startsWith('Custom::') && !isSkipped(type));
  if (unknown.length > 0) {
    throw formatError(`Unrecognized resource types: ${listed(unknown)}`);
  }
}
