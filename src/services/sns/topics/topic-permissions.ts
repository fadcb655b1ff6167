import {
  parsedOrRefused,
  statementFor,
  statementsOf,
  type Permission,
  type Scope,
} from '../../../conventions/index.js';
import { parseResourcePolicy, type Policy, type PolicyProblem } from '../../../policy/index.js';
import { parseJsonObject, type AttributeRule } from '../attribute-rules.js';
import * as errors from '../sns.errors.js';
import { defaultPolicyOf, OWNER_ACTIONS } from './default-policy.js';

interface Topic {
  arn: string;
  policy: string;
  row: Scope;
}

/** Not `sns:*`: a topic's policy may name only the actions that are about one topic. */
const TOPIC_ACTIONS = new Set(
  [
    ...OWNER_ACTIONS,
    'GetDataProtectionPolicy',
    'ListTagsForResource',
    'PutDataProtectionPolicy',
    'Receive',
    'TagResource',
    'UntagResource',
  ].map((action) => `sns:${action.toLowerCase()}`),
);

const MAX_POLICY_BYTES = 30 * 1024;
const OUT_OF_SCOPE = 'Policy statement action out of service scope!';

const POLICY_FAULTS: Partial<Record<PolicyProblem, string>> = {
  'duplicate-sid': 'Every policy statement must have a unique ID',
  'invalid-action': OUT_OF_SCOPE,
  'invalid-principal': 'Policy Error: PrincipalNotFound',
};

export function defaultPolicy({ arn }: Topic): string {
  return JSON.stringify(defaultPolicyOf(arn));
}

function parse(text: string): Policy {
  return parsedOrRefused(
    () => parseResourcePolicy(text, { requireUniqueSids: true }),
    ({ problem, message }) => errors.invalidParameter(POLICY_FAULTS[problem] ?? `Policy Error: ${message}`),
  );
}

export const accessPolicy: AttributeRule = (value, refuse) => {
  if (value === '') {
    return value;
  }
  if (Buffer.byteLength(value) > MAX_POLICY_BYTES) {
    throw refuse(`The policy must be at most ${MAX_POLICY_BYTES} bytes long`);
  }
  const actions = parse(value).statements.flatMap(({ action }) => action?.values ?? []);
  if (!actions.every((action) => action === '*' || TOPIC_ACTIONS.has(action.toLowerCase()))) {
    throw errors.invalidParameter(OUT_OF_SCOPE);
  }
  return value;
};

export function policyWith(topic: Topic, permission: Permission): string {
  const { label, accountIds } = permission;
  const policy = parseJsonObject(topic.policy, errors.invalidParameter);
  const statements = statementsOf(policy);
  if (statements.some(({ Sid }) => Sid === label)) {
    throw errors.invalidParameter('Statement already exists');
  }
  if (!accountIds.every((accountId) => /^\d{12}$/.test(accountId))) {
    throw errors.invalidParameter('AWSAccountId');
  }
  return JSON.stringify({ ...policy, Statement: [...statements, statementFor(permission, 'SNS', topic.arn)] });
}

export function policyWithout(topic: Topic, label: string): string {
  const policy = parseJsonObject(topic.policy, errors.invalidParameter);
  const remaining = statementsOf(policy).filter(({ Sid }) => Sid !== label);
  return remaining.length === 0 ? '' : JSON.stringify({ ...policy, Statement: remaining });
}
