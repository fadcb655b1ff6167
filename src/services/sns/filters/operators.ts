import { BlockList, isIP } from 'node:net';
import { isStructure } from '../../../conventions/index.js';
import type { Refuse } from '../attribute-rules.js';

export type Scalar = string | number | boolean | null;

/** One item of a key's list in a filter policy. */
export interface Condition {
  /** `undefined` stands for a key that the message lacks. */
  accepts: (value: Scalar | undefined) => boolean;
  /** What it adds to the policy's wildcard complexity. */
  wildcardPoints?: number;
}

type Operator = (operand: unknown, refuse: Refuse) => Condition;

const MAX_MAGNITUDE = 1e9;
const MAX_WILDCARDS = 3;

const COMPARISONS = new Map<unknown, (value: number, bound: number) => boolean>([
  ['=', (value, bound) => value === bound],
  ['<', (value, bound) => value < bound],
  ['<=', (value, bound) => value <= bound],
  ['>', (value, bound) => value > bound],
  ['>=', (value, bound) => value >= bound],
]);

export const isScalar = (value: unknown): value is Scalar => value === null || typeof value !== 'object';

/** SNS compares numbers to five decimal places. */
const rounded = (value: number): number => (Math.abs(value) > MAX_MAGNITUDE ? value : Math.round(value * 1e5) / 1e5);
const comparable = (value: Scalar): Scalar => (typeof value === 'number' ? rounded(value) : value);

function anyOf(literals: Scalar[]): Condition {
  const accepted = new Set(literals.map(comparable));
  return { accepts: (value) => value !== undefined && accepted.has(comparable(value)) };
}

function onText(test: (value: string) => boolean): Condition {
  return { accepts: (value) => typeof value === 'string' && test(value) };
}

function textOperator(
  name: string,
  build: (operand: string, refuse: Refuse) => Condition,
  shownAs = name,
): [string, Operator] {
  const operator: Operator = (operand, refuse) => {
    if (typeof operand !== 'string') {
      throw refuse(`${shownAs} match pattern must be a string`);
    }
    return build(operand, refuse);
  };
  return [name, operator];
}

/** The literal runs between a pattern's wildcards. */
function splitAtWildcards(pattern: string, refuse: Refuse): string[] {
  const runs: string[] = [];
  let run = '';
  for (const { 0: token, index } of pattern.matchAll(/\\[\\*]?|\*+|[^\\*]+/g)) {
    if (token === '\\') {
      throw refuse(`Invalid escape character at pos ${index}`);
    }
    if (token.startsWith('**')) {
      throw refuse(`Consecutive wildcard characters at pos ${index}`);
    }
    if (token !== '*') {
      run += token.startsWith('\\') ? token.slice(1) : token;
      continue;
    }
    runs.push(run);
    run = '';
  }
  return [...runs, run];
}

function wildcard(pattern: string, refuse: Refuse): Condition {
  const [first = '', ...middle] = splitAtWildcards(pattern, refuse);
  const count = middle.length;
  if (count > MAX_WILDCARDS) {
    throw refuse(`A pattern can not have more than ${MAX_WILDCARDS} wildcards`);
  }
  const last = middle.pop();
  if (last === undefined) {
    return anyOf([first]);
  }
  const matches = (value: string): boolean => {
    let position = first.length;
    for (const run of middle) {
      const found = value.indexOf(run, position);
      if (found < 0) {
        return false;
      }
      position = found + run.length;
    }
    return position <= value.length - last.length && value.startsWith(first) && value.endsWith(last);
  };
  return { ...onText(matches), wildcardPoints: count === 1 ? 1 : 3 * count };
}

function cidr(block: string, refuse: Refuse): Condition {
  const [network = '', bits, excess] = block.split('/', 3);
  const version = network.includes('%') ? 0 : isIP(network);
  if (bits === undefined || excess !== undefined) {
    throw refuse("Malformed CIDR, one '/' required");
  }
  if (!/^\d+$/.test(bits)) {
    throw refuse('Malformed CIDR, mask bits must be an integer');
  }
  if (version === 0) {
    throw refuse(`Nonstandard IP address: ${network}`);
  }
  if (Number(bits) > (version === 4 ? 32 : 128)) {
    throw refuse(`Malformed CIDR, mask bits must fit an IPv${version} address`);
  }
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const range = new BlockList();
  range.addSubnet(network, Number(bits), family);
  return onText((value) => isIP(value) === version && range.check(value, family));
}

/** A value as AWS's parser names it: by its first token, and a missing one by the bracket that comes instead. */
const tokenOf = (value: unknown): string =>
  value === undefined ? ']' : JSON.stringify(value).replace(/^([[{]).*/s, '$1');

function comparison(sign: unknown, bound: unknown, refuse: Refuse): (value: number) => boolean {
  const compare = COMPARISONS.get(sign);
  if (typeof sign !== 'string') {
    throw refuse(`Invalid member in numeric match: ${tokenOf(sign)}`);
  }
  if (!compare) {
    throw refuse(`Unrecognized numeric range operator: ${sign}`);
  }
  if (typeof bound !== 'number') {
    throw refuse(`Value of ${sign === '=' ? 'equals' : sign} must be numeric`);
  }
  if (Math.abs(bound) > MAX_MAGNITUDE) {
    throw refuse(`Value must be between -${MAX_MAGNITUDE} and ${MAX_MAGNITUDE}, inclusive`);
  }
  return (value) => compare(rounded(value), rounded(bound));
}

const numeric: Operator = (operand, refuse) => {
  if (!Array.isArray(operand)) {
    throw refuse('Value of numeric must be an array.');
  }
  const [sign, bound, topSign, top] = operand as unknown[];
  const first = comparison(sign, bound, refuse);
  if (operand.length === 2) {
    return { accepts: (value) => typeof value === 'number' && first(value) };
  }
  if (sign !== '>' && sign !== '>=') {
    throw refuse('Too many elements in numeric expression');
  }
  if (typeof topSign !== 'string') {
    throw refuse(`Bad value in numeric range: ${tokenOf(topSign)}`);
  }
  if (topSign !== '<' && topSign !== '<=') {
    throw refuse(`Bad numeric range operator: ${topSign}`);
  }

  const second = comparison(topSign, top, refuse);
  if (Number(bound) >= Number(top)) {
    throw refuse('Bottom must be less than top');
  }
  if (operand.length > 4) {
    throw refuse('Too many terms in numeric range expression');
  }
  return { accepts: (value) => typeof value === 'number' && first(value) && second(value) };
};

const exists: Operator = (operand, refuse) => {
  if (typeof operand !== 'boolean') {
    throw refuse('exists match pattern must be either true or false.');
  }
  return { accepts: (value) => (value !== undefined) === operand };
};

const TEXT_OPERATORS = new Map([
  textOperator('prefix', (prefix) => onText((value) => value.startsWith(prefix))),
  textOperator('suffix', (suffix) => onText((value) => value.endsWith(suffix))),
  textOperator('equals-ignore-case', (text) => {
    const lowerCase = text.toLowerCase();
    return onText((value) => value.toLowerCase() === lowerCase);
  }),
  textOperator('wildcard', wildcard),
]);

function soleEntry(expression: Record<string, unknown>, refuse: Refuse): [string, unknown] {
  const [entry, another] = Object.entries(expression);
  if (!entry) {
    throw refuse('Empty objects are not allowed');
  }
  if (another) {
    throw refuse('Only one key allowed in match expression');
  }
  return entry;
}

function exclusions(operand: unknown, refuse: Refuse): Condition[] {
  const [name, inner] = isStructure(operand) ? soleEntry(operand, refuse) : [undefined, operand];
  const items: unknown[] = [inner].flat();
  if (items.length === 0) {
    throw refuse('Empty arrays are not allowed');
  }
  if (name === undefined) {
    if (!items.every((item) => typeof item === 'string') && !items.every((item) => typeof item === 'number')) {
      throw refuse('Inside anything but list, either all values are number or string, mixed type is not supported');
    }
    return [anyOf(items)];
  }
  const operator = TEXT_OPERATORS.get(name);
  if (!operator) {
    throw refuse(`Unsupported anything-but pattern: ${name}`);
  }
  return items.map((item) => operator(item, refuse));
}

export function wildcardPointsOf(conditions: Condition[]): number {
  return conditions.reduce((total, { wildcardPoints = 0 }) => total + wildcardPoints, 0);
}

const anythingBut: Operator = (operand, refuse) => {
  const excluded = exclusions(operand, refuse);
  return {
    accepts: (value) => value !== undefined && !excluded.some(({ accepts }) => accepts(value)),
    wildcardPoints: wildcardPointsOf(excluded),
  };
};

const OPERATORS = new Map<string, Operator>([
  ...TEXT_OPERATORS,
  textOperator('cidr', cidr, 'prefix'),
  ['anything-but', anythingBut],
  ['exists', exists],
  ['numeric', numeric],
]);

export const isOperator = (name: string): boolean => OPERATORS.has(name);

export function compileCondition(item: unknown, refuse: Refuse): Condition {
  if (isScalar(item)) {
    return anyOf([item]);
  }
  if (!isStructure(item)) {
    throw refuse('Match value must be String, number, true, false, or null');
  }
  const [name, operand] = soleEntry(item, refuse);
  const operator = OPERATORS.get(name);
  if (!operator) {
    throw refuse(`Unrecognized match type ${name}`);
  }
  return operator(operand, refuse);
}
