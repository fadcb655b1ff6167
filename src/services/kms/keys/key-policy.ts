import {
  ALLOW_EVERYTHING,
  parsedOrRefused,
  rootPrincipal,
  type RequestContext,
  type Scope,
} from '../../../conventions/index.js';
import { evaluate, parseResourcePolicy, readPolicy, type Policy, type PolicyProblem } from '../../../policy/index.js';
import * as errors from '../kms.errors.js';

export interface PolicyChoice {
  Policy?: string;
  BypassPolicyLockoutSafetyCheck?: boolean;
}

const MAX_POLICY_BYTES = 32_768;

const WORDING: Partial<Record<PolicyProblem, string>> = {
  'invalid-principal': 'Policy contains a statement with one or more invalid principals.',
  'missing-principal': 'Policy contains a statement with no principal.',
};

/** Only the key policy is on trial in the lockout check, so the caller's own policies count as allowing. */
const ANY_IDENTITY = { name: 'caller', policy: readPolicy(ALLOW_EVERYTHING) };

const documentOf = (Id: string, Statement: object[]): string =>
  JSON.stringify({ Version: '2012-10-17', Id, Statement }, null, 2);

const accountOf = (scope: Scope): object => ({ AWS: rootPrincipal(scope).arn });

export function managedKeyPolicy(scope: Scope, service: string): string {
  return documentOf(`auto-${service}-1`, [
    {
      Sid: `Allow access through ${service} for all principals in the account that are authorized to use it`,
      Effect: 'Allow',
      Principal: { AWS: '*' },
      Action: [
        'kms:Encrypt',
        'kms:Decrypt',
        'kms:ReEncrypt*',
        'kms:GenerateDataKey*',
        'kms:CreateGrant',
        'kms:DescribeKey',
      ],
      Resource: '*',
      Condition: {
        StringEquals: {
          'kms:CallerAccount': scope.accountId,
          'kms:ViaService': `${service}.${scope.region}.amazonaws.com`,
        },
      },
    },
    {
      Sid: 'Allow direct access to key metadata to the account',
      Effect: 'Allow',
      Principal: accountOf(scope),
      Action: ['kms:Describe*', 'kms:Get*', 'kms:List*', 'kms:RevokeGrant'],
      Resource: '*',
    },
  ]);
}

/** The policy to store for the key at `arn`: the one chosen, once checked, or else the default. */
export function keyPolicyOf(choice: PolicyChoice, arn: string, context: RequestContext): string {
  const { Policy, BypassPolicyLockoutSafetyCheck = false } = choice;
  if (Policy === undefined) {
    return documentOf('key-default-1', [
      {
        Sid: 'Enable IAM User Permissions',
        Effect: 'Allow',
        Principal: accountOf(context),
        Action: 'kms:*',
        Resource: '*',
      },
    ]);
  }
  if (Policy.length > MAX_POLICY_BYTES) {
    throw errors.limitExceeded(`The key policy is larger than ${MAX_POLICY_BYTES} bytes.`);
  }
  const policy = parsedOrRefused(
    () => parseResourcePolicy(Policy),
    ({ problem, message }) => errors.malformedPolicy(WORDING[problem] ?? message),
  );
  if (!BypassPolicyLockoutSafetyCheck && locksOut(policy, arn, context)) {
    throw errors.malformedPolicy('The new key policy will not allow you to update the key policy in the future.');
  }
  return Policy;
}

function locksOut(policy: Policy, resource: string, { principal }: RequestContext): boolean {
  const keys = {
    'kms:CallerAccount': principal.accountId,
    'aws:PrincipalAccount': principal.accountId,
    'aws:PrincipalArn': principal.arn,
  };
  const { outcome, lacking, missingKeys } = evaluate(
    { principal, action: 'kms:PutKeyPolicy', resource, context: keys },
    { identity: [ANY_IDENTITY], resource: { name: resource, policy }, resourcePolicyRequired: true },
  );
  // A condition on something unknown here, such as an organization, gets the benefit of the doubt.
  return (outcome === 'explicitDeny' || lacking === 'resource') && missingKeys.length === 0;
}
