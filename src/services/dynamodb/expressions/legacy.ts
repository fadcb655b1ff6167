import type {
  AttributeValue,
  AttributeValueUpdate,
  ComparisonOperator,
  Condition as LegacyCondition,
  ConditionalOperator,
  ExpectedAttributeValue,
} from '@aws-sdk/client-dynamodb';
import { firstRepeated, ServiceError } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid, invalidParameter } from '../dynamodb.errors.js';
import { membersOf, typeOf, type ValueType } from '../values/attribute-value.js';
import { compareValues } from '../values/compare.js';
import { normaliseValue } from '../values/normalise.js';
import { PathProjection } from './paths.js';
import type { Condition, Operand, UpdateAction } from './tree.js';

// The parameters that came before expressions, turned into the same trees.

const SCALARS: ValueType[] = ['S', 'N', 'B'];
const COMPARATORS = { EQ: '=', NE: '<>', LT: '<', LE: '<=', GT: '>', GE: '>=' } as const;

function acceptsCount(operator: ComparisonOperator, count: number): boolean {
  const exact: Partial<Record<ComparisonOperator, number>> = { NULL: 0, NOT_NULL: 0, BETWEEN: 2 };
  return operator === 'IN' ? count > 0 : count === (exact[operator] ?? 1);
}

function assertOperands(operator: ComparisonOperator, values: AttributeValue[]): void {
  if (!acceptsCount(operator, values.length)) {
    throw invalidParameter(`Invalid number of argument(s) for the ${operator} ComparisonOperator`);
  }
  if (operator === 'EQ' || operator === 'NE') {
    return;
  }
  const types = values.map(typeOf);
  const refused = types.find((type) => !SCALARS.includes(type) || (operator === 'BEGINS_WITH' && type === 'N'));
  const isSearchable = operator.endsWith('CONTAINS') && (refused === 'BOOL' || refused === 'NULL');
  if (refused && !isSearchable) {
    throw invalidParameter(`ComparisonOperator ${operator} is not valid for ${refused} AttributeValue type`);
  }
  if (new Set(types).size > 1) {
    throw invalidParameter('AttributeValues inside AttributeValueList must be of same type');
  }
  const [lower, upper] = values;
  if (operator === 'BETWEEN' && lower && upper && (compareValues(lower, upper) ?? 0) > 0) {
    throw invalid('The BETWEEN condition was provided a range where the lower bound is greater than the upper bound');
  }
}

function conditionOn(name: string, operator: ComparisonOperator, given: AttributeValue[] = []): Condition {
  const values = given.map((value) => normaliseValue(value));
  assertOperands(operator, values);
  const left: Operand = { kind: 'path', path: [name] };
  const candidates = values.map((value): Operand => ({ kind: 'value', value }));
  const [right = left, upper = left] = candidates;
  switch (operator) {
    case 'NULL':
      return { kind: 'attribute_not_exists', left };
    case 'NOT_NULL':
      return { kind: 'attribute_exists', left };
    case 'IN':
      return { kind: 'IN', left, candidates };
    case 'BETWEEN':
      return { kind: 'BETWEEN', left, lower: right, upper };
    case 'BEGINS_WITH':
      return { kind: 'begins_with', left, right };
    case 'CONTAINS':
      return { kind: 'contains', left, right };
    case 'NOT_CONTAINS':
      return { kind: 'NOT', condition: { kind: 'contains', left, right } };
    default:
      return { kind: 'compare', operator: COMPARATORS[operator], left, right };
  }
}

function joined(conditions: Condition[], operator: ConditionalOperator = 'AND'): Condition | undefined {
  return conditions.length > 0 ? { kind: operator, conditions } : undefined;
}

export type LegacyConditions = Record<string, Valid<LegacyCondition>>;

export function fromLegacyConditions(
  given: LegacyConditions = {},
  operator?: ConditionalOperator,
): Condition | undefined {
  const conditions = Object.entries(given).map(([name, { ComparisonOperator, AttributeValueList }]) =>
    conditionOn(name, ComparisonOperator, AttributeValueList),
  );
  return joined(conditions, operator);
}

function expectationOf(
  name: string,
  { Value, Exists, ComparisonOperator, AttributeValueList }: ExpectedAttributeValue,
): Condition {
  const refuse = (reason: string): ServiceError => invalidParameter(`${reason} for Attribute: ${name}`);
  if (Value && AttributeValueList) {
    throw refuse('Value and AttributeValueList cannot be used together');
  }
  if (ComparisonOperator && Exists !== undefined) {
    throw refuse('Exists and ComparisonOperator cannot be used together');
  }
  if (ComparisonOperator) {
    return conditionOn(name, ComparisonOperator, Value ? [Value] : AttributeValueList);
  }
  if (AttributeValueList) {
    throw refuse('AttributeValueList can only be used with a ComparisonOperator');
  }
  if (Exists === false && Value) {
    throw refuse('Value cannot be used when Exists is false');
  }
  if (Exists !== false && !Value) {
    throw refuse(`Value must be provided when Exists is ${Exists ?? 'null'}`);
  }
  return Value ? conditionOn(name, 'EQ', [Value]) : conditionOn(name, 'NULL');
}

export function fromExpected(
  expected: Record<string, ExpectedAttributeValue> = {},
  operator?: ConditionalOperator,
): Condition | undefined {
  return joined(
    Object.entries(expected).map(([name, expectation]) => expectationOf(name, expectation)),
    operator,
  );
}

export function fromAttributeUpdates(updates: Record<string, AttributeValueUpdate> = {}): UpdateAction[] {
  return Object.entries(updates).map(([name, { Action = 'PUT', Value }]) => {
    if (!Value && Action === 'DELETE') {
      return { kind: 'REMOVE', path: [name] };
    }
    if (!Value) {
      throw invalidParameter('Only DELETE action is allowed when no attribute value is specified');
    }
    const value = normaliseValue(Value);
    if (Action === 'DELETE' && !membersOf(value)) {
      throw invalidParameter(`DELETE action with value is not supported for the type ${typeOf(value)}`);
    }
    if (Action === 'ADD' && !(value.N ?? value.L ?? membersOf(value))) {
      throw invalidParameter(`ADD action is not supported for the type ${typeOf(value)}`);
    }
    return { kind: Action === 'PUT' ? 'SET' : Action, path: [name], operand: { kind: 'value', value } };
  });
}

export function fromAttributesToGet(names: string[] | undefined): PathProjection | undefined {
  const repeated = firstRepeated(names ?? []);
  if (repeated !== undefined) {
    throw invalidParameter(`Duplicate value in attribute name: ${repeated}`);
  }
  return names && new PathProjection(names.map((name) => [name]));
}
