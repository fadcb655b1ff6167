import { parsedOrRefused, type ServiceError } from '../../../conventions/index.js';
import { matchesWildcard, parseResourcePolicy, PolicyError, type Policy } from '../../../policy/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';

const MAX_POLICY_BYTES = 20 * 1024;

function refusalOf({ problem, message, culprit }: PolicyError, document: string): ServiceError {
  switch (problem) {
    case 'invalid-json':
      return errors.malformedPolicy(
        document.startsWith('{')
          ? 'This policy contains invalid Json'
          : "Policies must be valid JSON and the first byte must be '{'",
      );
    case 'missing-statement':
      return errors.malformedPolicy('Missing required field Statement');
    case 'empty-statement':
      return errors.malformedPolicy('Could not parse the policy: Statement is empty!');
    case 'invalid-version':
      return errors.malformedPolicy('The policy must contain a valid version string');
    case 'invalid-principal':
      return errors.malformedPolicy('Invalid principal in policy', culprit);
    case 'invalid-action':
    case 'foreign-action':
      return errors.malformedPolicy('Policy has invalid action', culprit);
    default:
      return errors.malformedPolicy(message, culprit);
  }
}

function parse(document: string): Policy {
  return parsedOrRefused(
    () => parseResourcePolicy(document, { service: 's3', requireResource: true }),
    (error) => refusalOf(error, document),
  );
}

export function parseBucketPolicy(document: string, bucket: Bucket): Policy {
  const policy = parse(document);
  const normalised = JSON.stringify(JSON.parse(document));
  if (Buffer.byteLength(normalised) > MAX_POLICY_BYTES) {
    throw errors.malformedPolicy(
      `Normalized policy document exceeds the maximum allowed size of ${MAX_POLICY_BYTES} bytes`,
    );
  }
  for (const { effect, principal, resource } of policy.statements) {
    if (effect === 'Allow' && principal?.negated) {
      throw errors.malformedPolicy('Invalid policy syntax: NotPrincipal cannot be used with the effect Allow');
    }
    const foreign = resource?.values.find(
      (arn) => !arn.startsWith('arn:') || !matchesWildcard(arn.split('/', 1)[0] ?? '', bucket.arn),
    );
    if (foreign !== undefined) {
      throw errors.malformedPolicy('Policy has invalid resource', foreign);
    }
  }
  return policy;
}
