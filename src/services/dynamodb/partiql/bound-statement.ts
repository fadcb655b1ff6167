import type { AttributeValue, ParameterizedStatement, ReturnValue } from '@aws-sdk/client-dynamodb';
import { dictionary, isStructure } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid } from '../dynamodb.errors.js';
import { ConditionBinder } from '../expressions/condition-binder.js';
import type { Bindings } from '../expressions/syntax.js';
import type { Condition, Path, UpdateAction } from '../expressions/tree.js';
import { UpdateBinder } from '../expressions/update-binder.js';
import { typeOf, type Item } from '../values/attribute-value.js';
import { normaliseItem, normaliseValue } from '../values/normalise.js';
import { parseStatement, type Literal, type SortOrder } from './statement-syntax.js';

/** A statement with its parameters in place, in the trees that expressions become. */
export type BoundStatement = {
  table: string;
  where?: Condition;
  returning?: ReturnValue;
  returnsItemOnFailure: boolean;
} & (
  | { kind: 'SELECT'; paths?: Path[]; index?: string; order: SortOrder[] }
  | { kind: 'INSERT'; item: Item }
  | { kind: 'UPDATE'; actions: UpdateAction[] }
  | { kind: 'DELETE' | 'EXISTS' }
);

export type SelectStatement = BoundStatement & { kind: 'SELECT' };
export type WriteStatement = Exclude<BoundStatement, { kind: 'SELECT' }>;

function setOf(members: AttributeValue[]): unknown {
  const [type, ...otherTypes] = new Set(members.map(typeOf));
  if (!type) {
    throw invalid('Empty bags are not supported');
  }
  if (otherTypes.length > 0 || !['S', 'N', 'B'].includes(type)) {
    throw invalid('Unsupported data type in Bag. DynamoDB only supports either numbers or strings in bags');
  }
  return { [`${type}S`]: members.map((member) => member[type]) };
}

function valueOf(literal: Literal, parameters: Map<number, AttributeValue | undefined>): unknown {
  switch (literal.kind) {
    case 'constant':
      return literal.value;
    case 'parameter':
      return parameters.get(literal.offset);
    case 'list':
      return { L: literal.elements.map((element) => valueOf(element, parameters)) };
    case 'set':
      return setOf(literal.elements.map((element) => normaliseValue(valueOf(element, parameters))));
    case 'map':
      return { M: dictionary(literal.members.map(([name, member]) => [name, valueOf(member, parameters)])) };
  }
}

export function bindStatement({
  Statement,
  Parameters = [],
  ReturnValuesOnConditionCheckFailure,
}: Valid<ParameterizedStatement>): BoundStatement {
  const syntax = parseStatement(Statement);
  if (syntax.parameterOffsets.length !== Parameters.length) {
    throw invalid("Number of parameters in request and statement don't match.");
  }
  const parameters = new Map(syntax.parameterOffsets.map((offset, index) => [offset, Parameters[index]]));
  const bindings: Bindings<Literal> = {
    path: (path) => path,
    value: (literal) => normaliseValue(valueOf(literal, parameters)),
    invalid,
  };
  const common = {
    where: syntax.where && new ConditionBinder(bindings).bind(syntax.where),
    returnsItemOnFailure: ReturnValuesOnConditionCheckFailure === 'ALL_OLD',
  };
  switch (syntax.kind) {
    case 'INSERT': {
      const value = valueOf(syntax.item, parameters);
      if (!isStructure(value) || !value.M) {
        throw invalid('Unsupported operation: Inserting anything other than a single tuple is not supported');
      }
      return { ...syntax, ...common, item: normaliseItem(value.M) };
    }
    case 'UPDATE':
      return { ...syntax, ...common, actions: new UpdateBinder(bindings).bind(syntax.actions) };
    default:
      return { ...syntax, ...common };
  }
}
