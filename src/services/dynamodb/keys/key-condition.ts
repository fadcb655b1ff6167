import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { dictionary, ServiceError } from '../../../conventions/index.js';
import { invalid, invalidParameter } from '../dynamodb.errors.js';
import { operandsOf, type Comparator, type Condition, type Operand } from '../expressions/tree.js';
import { encodeKeyPart, encodePartition, encodePrefix, startingWith, type PositionRange } from './key-encoding.js';
import { KeySchema, type KeyAttribute } from './key-schema.js';

/** What a key condition says of one attribute. */
export type KeyTerm = { name: string; value: AttributeValue } & (
  { operator: Exclude<Comparator, '<>'> | 'begins_with' } | { operator: 'BETWEEN'; upper: AttributeValue }
);

const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export function conjunctsOf(condition: Condition | undefined): Condition[] {
  if (!condition) {
    return [];
  }
  return condition.kind === 'AND' ? condition.conditions.flatMap(conjunctsOf) : [condition];
}

function nameOf(operand: Operand): string | undefined {
  return operand.kind === 'path' && operand.path.length === 1 ? operand.path[0] : undefined;
}

function termOf(
  operator: Exclude<KeyTerm['operator'], 'BETWEEN'>,
  subject: Operand,
  object: Operand,
): KeyTerm | undefined {
  const name = nameOf(subject);
  return name !== undefined && object.kind === 'value' ? { name, operator, value: object.value } : undefined;
}

export function asKeyTerm(condition: Condition): KeyTerm | undefined {
  switch (condition.kind) {
    case 'compare': {
      const { operator, left, right } = condition;
      return operator === '<>' ? undefined : (termOf(operator, left, right) ?? termOf(MIRRORED[operator], right, left));
    }
    case 'begins_with':
      return termOf('begins_with', condition.left, condition.right);
    case 'BETWEEN': {
      const term = termOf('>=', condition.left, condition.lower);
      return term && condition.upper.kind === 'value'
        ? { ...term, operator: 'BETWEEN', upper: condition.upper.value }
        : undefined;
    }
    default:
      return undefined;
  }
}

function whyNotAKeyTerm(condition: Condition): ServiceError {
  const operator = condition.kind === 'compare' ? condition.operator : condition.kind;
  const operands = operandsOf(condition);
  if (!(operator in MIRRORED) && operator !== 'BETWEEN' && operator !== 'begins_with') {
    return invalid(`Invalid operator used in KeyConditionExpression: ${operator}`);
  }
  if (operands.some(({ kind }) => kind === 'size')) {
    return invalid('KeyConditionExpressions cannot contain nested operations');
  }
  const paths = operands.filter((operand) => operand.kind === 'path');
  if (paths.some(({ path }) => path.length > 1)) {
    return invalid('KeyConditionExpressions cannot have conditions on nested attributes');
  }
  const reason = paths.length > 1 ? 'Multiple attribute names used in one condition' : 'No key attribute specified';
  return invalid(`Invalid condition in KeyConditionExpression: ${reason}`);
}

export function keyTermsOf(keyCondition: Condition): KeyTerm[] {
  const terms = conjunctsOf(keyCondition).map((condition) => {
    const term = asKeyTerm(condition);
    if (!term) {
      throw whyNotAKeyTerm(condition);
    }
    return term;
  });
  if (new Set(terms.map(({ name }) => name)).size < terms.length) {
    throw invalid('KeyConditionExpressions must only contain one condition per key');
  }
  return terms;
}

export function fitsType(term: KeyTerm, { type }: KeyAttribute): boolean {
  return term.value[type] !== undefined && (term.operator !== 'BETWEEN' || term.upper[type] !== undefined);
}

/** The positions that a Query reads, or AWS's reason why the terms do not suit the key. */
export function queriedRange(key: KeySchema, terms: KeyTerm[]): PositionRange {
  const constrained = key.attributes.slice(0, Math.max(terms.length, key.partition.length));
  const ordered = constrained.map((attribute) => {
    const term = terms.find(({ name }) => name === attribute.name);
    if (!term) {
      throw invalid(`Query condition missed key schema element: ${attribute.name}`);
    }
    if (!fitsType(term, attribute)) {
      throw invalidParameter('Condition parameter type does not match schema type');
    }
    return term;
  });
  const mustBeEqual = ordered.slice(0, Math.max(key.partition.length, ordered.length - 1));
  if (ordered.length < terms.length || mustBeEqual.some(({ operator }) => operator !== '=')) {
    throw invalid('Query key condition not supported');
  }
  key.assertUsable(dictionary(ordered.map(({ name, value }) => [name, value])));
  const partition = ordered.slice(0, key.partition.length).map(({ value }) => value);
  return rangeOf(partition, ordered.slice(partition.length));
}

/** All but the last of `sortTerms` are equalities. */
export function rangeOf(partition: AttributeValue[], sortTerms: KeyTerm[]): PositionRange {
  const fixed = sortTerms.slice(0, -1).map(({ value }) => encodeKeyPart(value));
  const prefix = encodePartition(partition) + fixed.join('');
  const whole = startingWith(prefix);
  const equalTo = (value: AttributeValue): PositionRange => startingWith(prefix + encodeKeyPart(value));
  const term = sortTerms.at(-1);
  switch (term?.operator) {
    case undefined:
      return whole;
    case '=':
      return equalTo(term.value);
    case '<':
      return { from: whole.from, to: equalTo(term.value).from };
    case '<=':
      return { from: whole.from, to: equalTo(term.value).to };
    case '>':
      return { from: equalTo(term.value).to, to: whole.to };
    case '>=':
      return { from: equalTo(term.value).from, to: whole.to };
    case 'BETWEEN':
      return { from: equalTo(term.value).from, to: equalTo(term.upper).to };
    case 'begins_with':
      return startingWith(prefix + encodePrefix(term.value));
  }
}
