import { CURRENT_VERSION, type Condition, type Element, type Policy, type Statement } from '../policy.js';
import { variablesIn, type ContextKeys } from './context-keys.js';
import type { AccessRequest } from './decision.js';
import { OPERATORS } from './operators.js';
import { matchesPattern, matchesWildcard, wildcardPattern, type Pattern } from './wildcard.js';

type Expand = (text: string) => Pattern | undefined;

const ARN_FIELDS = 6;

function covers({ negated, values }: Element, matches: (value: string) => boolean): boolean {
  return values.some(matches) !== negated;
}

/** IAM reads `arn:aws:sqs` as `arn:aws:sqs:*:*:*`. */
function completed(resource: string): string {
  const lacking = ARN_FIELDS - resource.split(':').length;
  return resource.startsWith('arn:') && lacking > 0 ? resource + ':*'.repeat(lacking) : resource;
}

function holds(condition: Condition, keys: ContextKeys, expand: Expand): boolean {
  const { quantifier, ifExists, values } = condition;
  const actual = keys.get(condition.key);
  const operator = OPERATORS.get(condition.operator);
  if (!operator) {
    return values.some((value) => value.toLowerCase() === String(actual.length === 0));
  }
  if (ifExists && actual.length === 0) {
    return true;
  }
  const expected = values.map(expand).filter((pattern) => pattern !== undefined);
  const passes = (value: string): boolean =>
    expected.some((pattern) => operator.compare(pattern, value)) !== operator.negated;
  const needsAll = quantifier ? quantifier === 'ForAllValues' : operator.negated;
  return needsAll ? actual.every(passes) : actual.some(passes);
}

const MAX_REMEMBERED_ACTIONS = 1000;
const concernedByPolicy = new WeakMap<Policy, Map<string, [index: number, Statement][]>>();

/** Remembered for each policy, so that the statements about other actions cost a request nothing. */
export function statementsAbout(policy: Policy, action: string): [index: number, Statement][] {
  const byAction = concernedByPolicy.get(policy) ?? new Map<string, [number, Statement][]>();
  const known = byAction.get(action);
  if (known) {
    return known;
  }
  const wanted = action.toLowerCase();
  const concerned = [...policy.statements.entries()].filter(
    ([, { action: named }]) => named && covers(named, (name) => matchesWildcard(name.toLowerCase(), wanted)),
  );
  if (byAction.size < MAX_REMEMBERED_ACTIONS) {
    concernedByPolicy.set(policy, byAction.set(action, concerned));
  }
  return concerned;
}

/** Whether resource and conditions fit. A statement without a resource, as in a trust policy, fits any. */
export function applies(policy: Policy, statement: Statement, request: AccessRequest, keys: ContextKeys): boolean {
  const { resource, conditions } = statement;
  const expand: Expand = policy.version === CURRENT_VERSION ? (text) => keys.expand(text) : wildcardPattern;
  const isWanted = (arn: string): boolean => {
    const pattern = expand(completed(arn));
    return pattern !== undefined && matchesPattern(pattern, request.resource);
  };
  if (resource && !covers(resource, isWanted)) {
    return false;
  }
  // All are tried, so that every missing key is reported.
  return conditions.map((condition) => holds(condition, keys, expand)).every(Boolean);
}

/** The keys that a policy's conditions and variables name, in order and with repeats. */
export function contextKeysOf({ version, statements }: Policy): string[] {
  const variablesOf = (texts: readonly string[] = []): string[] =>
    version === CURRENT_VERSION ? texts.flatMap(variablesIn) : [];
  return statements.flatMap(({ resource, conditions }) => [
    ...variablesOf(resource?.values),
    ...conditions.flatMap(({ key, values }) => [key, ...variablesOf(values)]),
  ]);
}
