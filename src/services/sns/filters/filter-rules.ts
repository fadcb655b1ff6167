import { isStructure } from '../../../conventions/index.js';
import { dictionary } from '../../../protocols/model/shapes.js';
import type { Refuse } from '../attribute-rules.js';
import { compileCondition, isOperator, isScalar, wildcardPointsOf } from './operators.js';

/** A part of a filter policy, with its share of what AWS limits. */
export interface Rule {
  /** The key that `holder` fails on, or undefined if it matches. */
  mismatch: (holder: unknown) => string | undefined;
  keys: number;
  combinations: number;
  wildcardComplexity: number;
  isNested: boolean;
}

interface Place {
  path: string[];
  /** Counts `$or` as well as keys. */
  depth: number;
  refuse: Refuse;
}

/** Each level multiplies the combinations, so nothing deeper could be within their limit. */
const MAX_DEPTH = 150;

const sum = (rules: Rule[], measure: (rule: Rule) => number): number =>
  rules.reduce((total, rule) => total + measure(rule), 0);

/** Opens arrays at any depth, without recursion: a message may nest them as deeply as it likes. */
function itemsOf(value: unknown): unknown[] {
  const found = [value];
  for (const item of found) {
    if (Array.isArray(item)) {
      item.forEach((inner) => found.push(inner));
    }
  }
  return found.filter((item) => item !== undefined && !Array.isArray(item));
}

/** What a message holds under a key. Its own dotted keys stand for the paths that they spell. */
function member(holder: unknown, key: string): unknown[] {
  if (!isStructure(holder)) {
    return [];
  }

  const own = Object.hasOwn(holder, key) ? itemsOf(holder[key]) : [];
  const prefix = `${key}.`;
  const dotted = Object.keys(holder).filter((name) => name.startsWith(prefix));
  return dotted.length === 0
    ? own
    : [...own, dictionary(dotted.map((name) => [name.slice(prefix.length), holder[name]]))];
}

/** A dotted key of a policy stands for the path that it spells. */
function valuesAt(key: string): (holder: unknown) => unknown[] {
  const steps = key.split('.', MAX_DEPTH);
  const descend = (holders: unknown[], step: string): unknown[] => holders.flatMap((holder) => member(holder, step));
  return steps.length === 1 ? (holder) => member(holder, key) : (holder) => steps.reduce(descend, [holder]);
}

function leaf(key: string, items: unknown[], { path, refuse }: Place): Rule {
  if (items.length === 0) {
    throw refuse('Empty arrays are not allowed');
  }
  const conditions = items.map((item) => compileCondition(item, refuse));
  const [read, name] = [valuesAt(key), [...path, key].join('.')];
  return {
    mismatch(holder) {
      const values = read(holder).filter(isScalar);
      const matches = conditions.some(({ accepts }) =>
        values.length === 0 ? accepts(undefined) : values.some(accepts),
      );
      return matches ? undefined : name;
    },
    keys: 1,
    combinations: items.length * (path.length + 1),
    wildcardComplexity: wildcardPointsOf(conditions) * conditions.filter((each) => each.wildcardPoints).length,
    isNested: false,
  };
}

function nested(key: string, policy: Record<string, unknown>, place: Place): Rule {
  const inner = allOf(policy, { ...place, path: [...place.path, key] });
  const read = valuesAt(key);
  return {
    ...inner,
    mismatch(holder) {
      const [first, ...others] = read(holder);
      const reason = inner.mismatch(first);
      return reason === undefined || others.some((item) => inner.mismatch(item) === undefined) ? undefined : reason;
    },
    isNested: true,
  };
}

function anyOf(policies: Record<string, unknown>[], place: Place): Rule {
  const branches = policies.map((policy) => allOf(policy, place));
  return {
    mismatch(holder) {
      const reasons = branches.map((branch) => branch.mismatch(holder));
      return reasons.includes(undefined) ? undefined : `$or(${reasons.join(', ')})`;
    },
    keys: branches.reduce((most, { keys }) => Math.max(most, keys), 0),
    combinations: sum(branches, (branch) => branch.combinations),
    wildcardComplexity: sum(branches, (branch) => branch.wildcardComplexity),
    isNested: branches.some((branch) => branch.isNested),
  };
}

/** Otherwise `$or` is an ordinary key. */
function areBranches(items: unknown[]): items is Record<string, unknown>[] {
  return items.length >= 2 && items.every((item) => isStructure(item) && !Object.keys(item).some(isOperator));
}

function ruleFor(key: string, value: unknown, place: Place): Rule {
  if (isStructure(value)) {
    return nested(key, value, place);
  }
  if (!Array.isArray(value)) {
    throw place.refuse(`"${key}" must be an object or an array`);
  }
  return key === '$or' && areBranches(value) ? anyOf(value, place) : leaf(key, value, place);
}

function allOf(policy: Record<string, unknown>, place: Place): Rule {
  if (place.depth > MAX_DEPTH) {
    throw place.refuse('Filter policy is too complex');
  }
  const rules = Object.entries(policy).map(([key, value]) => ruleFor(key, value, { ...place, depth: place.depth + 1 }));
  if (rules.length === 0) {
    throw place.refuse('Empty objects are not allowed');
  }
  return {
    mismatch: (holder) => rules.reduce<string | undefined>((key, rule) => key ?? rule.mismatch(holder), undefined),
    keys: sum(rules, (rule) => rule.keys),
    combinations: rules.reduce((product, rule) => product * rule.combinations, 1),
    wildcardComplexity: sum(rules, (rule) => rule.wildcardComplexity),
    isNested: rules.some((rule) => rule.isNested),
  };
}

export function compileRules(policy: Record<string, unknown>, refuse: Refuse): Rule {
  return allOf(policy, { path: [], depth: 0, refuse });
}
