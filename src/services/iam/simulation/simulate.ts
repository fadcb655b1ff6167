import type { EvaluationResult, SimulateCustomPolicyRequest, SimulatePolicyResponse } from '@aws-sdk/client-iam';
import { ALLOW_EVERYTHING, numericKey, parseArn, unlessEmpty } from '../../../conventions/index.js';
import {
  evaluate,
  type AccessRequest,
  type ContextValues,
  type Decision,
  type PolicySet,
  type Requester,
} from '../../../policy/index.js';
import type { Valid } from '../../../runtime/index.js';
import * as errors from '../iam.errors.js';
import { listAll } from '../iam.paging.js';
import { inputPolicies, inputResourcePolicy, storedPolicy, type SimulatedPolicy } from './simulated-policy.js';

export type SimulationRequest = Valid<Omit<SimulateCustomPolicyRequest, 'PolicyInputList'>>;

export interface SimulationSubject {
  identity: SimulatedPolicy[];
  boundary?: SimulatedPolicy;
  principal: Requester;
  /** The keys that follow from who the principal is. */
  context: ContextValues;
}

interface Setting extends SimulationSubject {
  resource: SimulatedPolicy | undefined;
  ownerAccountId: string | undefined;
}

/** Policy characters, times actions, times resources. AWS states no limit; this one bounds the time for which a call holds the process. */
const MAX_EFFORT = 10_000_000;
const FROM_STRICTEST = ['explicitDeny', 'implicitDeny'] as const;

function strictest(outcomes: Decision['outcome'][]): Decision['outcome'] {
  return FROM_STRICTEST.find((outcome) => outcomes.includes(outcome)) ?? 'allowed';
}

function describeMatches(decisions: Decision[]): NonNullable<EvaluationResult['MatchedStatements']> {
  const matches = decisions
    .flatMap(({ statements }) => statements)
    .filter(({ type }) => type !== 'boundary' || decisions[0]?.outcome !== 'allowed');
  const distinct = new Map(matches.map((match) => [`${match.source.name} ${match.index}`, match]));
  return [...distinct.values()].map(({ source, index }) => {
    const { name, sourceType, spans } = source as SimulatedPolicy;
    const span = spans[index];
    return {
      SourcePolicyId: name,
      SourcePolicyType: sourceType,
      StartPosition: span && { Line: span.start.line, Column: span.start.column },
      EndPosition: span && { Line: span.end.line, Column: span.end.column },
    };
  });
}

/** What the principal's own policies and the resource's each say when asked alone. */
function sidesOf(
  requests: AccessRequest[],
  { identity, boundary, resource }: Setting,
): Record<string, Decision['outcome']> {
  const outcomeOf = (policies: PolicySet): Decision['outcome'] =>
    strictest(requests.map((request) => evaluate({ ...request, resourceAccountId: undefined }, policies).outcome));
  const anything = [storedPolicy('', 'none', ALLOW_EVERYTHING)];
  return {
    'IAM Policy': outcomeOf({ identity, boundary }),
    'Resource Policy': outcomeOf({ identity: anything, resource, resourcePolicyRequired: true }),
  };
}

/** The verdict on one action for some resources: the strictest of theirs. */
function verdictOn(requests: AccessRequest[], setting: Setting) {
  const { boundary, principal, ownerAccountId = principal.accountId } = setting;
  const decisions = requests.map((request) => evaluate(request, setting));
  const outcome = strictest(decisions.map((decision) => decision.outcome));
  const isWithin = (limit: SimulatedPolicy): boolean =>
    requests.every(
      (request) => evaluate({ ...request, resourceAccountId: undefined }, { identity: [limit] }).outcome === 'allowed',
    );
  return {
    outcome,
    MatchedStatements: describeMatches(decisions.filter((decision) => decision.outcome === outcome)),
    MissingContextValues: [...new Set(decisions.flatMap(({ missingKeys }) => missingKeys))],
    PermissionsBoundaryDecisionDetail: boundary && { AllowedByPermissionsBoundary: isWithin(boundary) },
    EvalDecisionDetails: ownerAccountId === principal.accountId ? undefined : sidesOf(requests, setting),
  };
}

function resultFor(action: string, resources: string[], setting: Setting): EvaluationResult {
  const { principal, context, ownerAccountId: resourceAccountId } = setting;
  const requests = resources.map((resource) => ({ principal, action, resource, resourceAccountId, context }));
  const { outcome, ...details } = verdictOn(requests, setting);
  const specific = requests
    .filter(({ resource }) => resource !== '*')
    .map((request) => {
      const { outcome: EvalResourceDecision, ...own } = verdictOn([request], setting);
      return { EvalResourceName: request.resource, EvalResourceDecision, ...own };
    });
  return {
    EvalActionName: action,
    EvalResourceName: resources.length === 1 ? resources[0] : '*',
    EvalDecision: outcome,
    ...details,
    ResourceSpecificResults: unlessEmpty(specific),
  };
}

function accountIn(ownerArn: string): string {
  const accountId = parseArn(ownerArn)?.accountId;
  if (!accountId) {
    throw errors.invalidArn(ownerArn);
  }
  return accountId;
}

function settingOf(request: SimulationRequest, subject: SimulationSubject): Setting {
  const { ContextEntries = [], CallerArn, ResourceOwner, ResourcePolicy } = request;
  const given = ContextEntries.map(
    ({ ContextKeyName = '', ContextKeyValues }) => [ContextKeyName, ContextKeyValues] as const,
  );
  const [boundary = subject.boundary] = inputPolicies(
    'PermissionsBoundaryPolicyInputList',
    request.PermissionsBoundaryPolicyInputList,
  );
  return {
    identity: subject.identity,
    boundary,
    principal:
      CallerArn === undefined ? subject.principal : { kind: 'user', accountId: accountIn(CallerArn), arn: CallerArn },
    context: { ...subject.context, ...Object.fromEntries(given) },
    resource: ResourcePolicy === undefined ? undefined : inputResourcePolicy(ResourcePolicy),
    ownerAccountId: ResourceOwner === undefined ? undefined : accountIn(ResourceOwner),
  };
}

function assertAffordable({ identity, boundary, resource }: Setting, questions: number): void {
  const length = [...identity, boundary, resource].reduce((sum, policy) => sum + (policy?.length ?? 0), 0);
  if (length * questions > MAX_EFFORT) {
    throw errors.invalidInput('The simulation is too large. Give fewer resources or a lower MaxItems.');
  }
}

export async function simulate(
  request: SimulationRequest,
  subject: SimulationSubject,
): Promise<SimulatePolicyResponse> {
  const setting = settingOf(request, subject);
  const resources = request.ResourceArns?.length ? request.ResourceArns : ['*'];
  const [actions, continuation] = await listAll(request, [...request.ActionNames.entries()], ([index]) =>
    numericKey(index),
  );
  assertAffordable(setting, actions.length * resources.length);
  return { EvaluationResults: actions.map(([, action]) => resultFor(action, resources, setting)), ...continuation };
}
