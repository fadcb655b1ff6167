import type {
  AttributeValueUpdate,
  ConditionalOperator,
  ExpectedAttributeValue,
  ReturnValuesOnConditionCheckFailure,
} from '@aws-sdk/client-dynamodb';
import { fromAttributeUpdates, fromExpected } from '../expressions/legacy.js';
import { RequestExpressions, type ExpressionInput } from '../expressions/request-expressions.js';
import type { Condition, UpdateAction } from '../expressions/tree.js';
import type { Item } from '../values/attribute-value.js';
import { normaliseAtAnyDepth, normaliseItem } from '../values/normalise.js';

/** One write, checked as far as it can be without its table. */
export type WriteIntent = (
  | { kind: 'put'; item: Item }
  | { kind: 'update'; key: Item; actions: UpdateAction[] }
  | { kind: 'delete' | 'check'; key: Item }
) & {
  condition?: Condition;
  returnsItemOnFailure?: boolean;
};

type Normaliser = typeof normaliseAtAnyDepth;

interface ConditionalInput extends ExpressionInput {
  Expected?: Record<string, ExpectedAttributeValue>;
  ConditionalOperator?: ConditionalOperator;
  ReturnValuesOnConditionCheckFailure?: ReturnValuesOnConditionCheckFailure;
}

function guardOf(
  input: ConditionalInput,
  expressions: RequestExpressions,
): Pick<WriteIntent, 'condition' | 'returnsItemOnFailure'> {
  const condition =
    expressions.condition('ConditionExpression') ?? fromExpected(input.Expected, input.ConditionalOperator);
  expressions.assertAllUsed();
  return { condition, returnsItemOnFailure: input.ReturnValuesOnConditionCheckFailure === 'ALL_OLD' };
}

export function putIntent(input: ConditionalInput & { Item: Item }): WriteIntent {
  const expressions = new RequestExpressions(input, ['ConditionExpression']);
  return { kind: 'put', item: normaliseItem(input.Item), ...guardOf(input, expressions) };
}

export function keyedIntent(
  kind: 'delete' | 'check',
  input: ConditionalInput & { Key: Item },
  normaliseOperand?: Normaliser,
): WriteIntent {
  const expressions = new RequestExpressions(input, ['ConditionExpression'], normaliseOperand);
  return { kind, key: normaliseItem(input.Key), ...guardOf(input, expressions) };
}

export function updateIntent(
  input: ConditionalInput & { Key: Item; AttributeUpdates?: Record<string, AttributeValueUpdate> },
  normaliseOperand?: Normaliser,
): WriteIntent & { kind: 'update' } {
  const expressions = new RequestExpressions(input, ['UpdateExpression', 'ConditionExpression'], normaliseOperand);
  const key = normaliseItem(input.Key);
  const actions = expressions.update() ?? fromAttributeUpdates(input.AttributeUpdates);
  return { kind: 'update', key, actions, ...guardOf(input, expressions) };
}
