import type { PutParameterRequest } from '@aws-sdk/client-ssm';
import type { Valid } from '../../../runtime/index.js';
import * as errors from '../ssm.errors.js';
import { assertAllowed } from './allowed-pattern.js';
import { parsePolicies } from './parameter-policies.js';
import type { ParameterVersion } from './parameter.entity.js';

const DEFAULT_KEY = 'alias/aws/ssm';
const DATA_TYPES = ['text', 'aws:ec2:image', 'aws:ssm:integration'];
const MAX_BYTES = { Standard: 4096, Advanced: 8192 };

/** The version that a request makes, still in plain text. What it leaves out is inherited, but for the key. */
export function nextVersion(
  request: Valid<PutParameterRequest>,
  previous: ParameterVersion | undefined,
  author: string,
  now: number,
): ParameterVersion {
  const {
    Value,
    KeyId,
    Type = previous?.Type,
    DataType = previous?.DataType ?? 'text',
    Description = previous?.Description,
    AllowedPattern = previous?.AllowedPattern,
  } = request;
  if (Type === undefined) {
    throw errors.validationError('A parameter type is required when you create a parameter.');
  }
  if (KeyId !== undefined && Type !== 'SecureString') {
    throw errors.validationError('KeyId is required for SecureString type parameter only.');
  }
  if (!DATA_TYPES.includes(DataType)) {
    throw errors.validationError(
      `The following data type is not supported: ${DataType} (Data type names are all lowercase.)`,
    );
  }
  const policies = request.Policies === undefined ? (previous?.policies ?? []) : parsePolicies(request.Policies, now);
  const Tier = tierOf(request, previous, policies.length > 0);
  if (Type !== 'SecureString' && /\{\{.*\}\}/s.test(Value)) {
    throw errors.validationError('Parameter value can\'t nest another parameter. Do not use "{{}}" in the value.');
  }
  assertAllowed(Value, AllowedPattern);
  return {
    Version: (previous?.Version ?? 0) + 1,
    Type,
    Value,
    Tier,
    DataType,
    policies,
    Description: Description === '' ? undefined : Description,
    AllowedPattern: AllowedPattern === '' ? undefined : AllowedPattern,
    KeyId: Type === 'SecureString' ? (KeyId ?? DEFAULT_KEY) : undefined,
    LastModifiedUser: author,
    modifiedAt: now,
  };
}

function tierOf(
  request: Valid<PutParameterRequest>,
  previous: ParameterVersion | undefined,
  hasPolicies: boolean,
): ParameterVersion['Tier'] {
  const { Tier = previous?.Tier ?? 'Standard' } = request;
  const bytes = Buffer.byteLength(request.Value);
  const wasAdvanced = previous?.Tier === 'Advanced';
  if (Tier === 'Standard' && wasAdvanced) {
    throw errors.validationError(
      "This parameter uses the advanced-parameter tier. You can't downgrade a parameter from the advanced-parameter tier to the standard-parameter tier.",
    );
  }
  if (Tier === 'Standard' && hasPolicies) {
    throw errors.validationError('Parameter policies are supported only in the advanced-parameter tier.');
  }
  const needsAdvanced = wasAdvanced || hasPolicies || bytes > MAX_BYTES.Standard;
  const chosen = Tier === 'Advanced' || (Tier === 'Intelligent-Tiering' && needsAdvanced) ? 'Advanced' : 'Standard';
  if (bytes > MAX_BYTES[chosen]) {
    throw errors.validationError(
      `${chosen} tier parameters support a maximum parameter value of ${MAX_BYTES[chosen]} characters.`,
    );
  }
  return chosen;
}
