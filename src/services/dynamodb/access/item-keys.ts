import type { AttributeValue, Condition as LegacyCondition } from '@aws-sdk/client-dynamodb';
import { isServiceError } from '../../../conventions/index.js';
import type { ContextValues } from '../../../policy/index.js';
import { invalid } from '../dynamodb.errors.js';
import { ConditionBinder } from '../expressions/condition-binder.js';
import { parseExpression } from '../expressions/parse.js';
import { attributesOf as attributesIn, type Condition, type Path } from '../expressions/tree.js';
import { asKeyTerm, conjunctsOf } from '../keys/key-condition.js';
import type { BoundStatement } from '../partiql/bound-statement.js';
import type { Item } from '../values/attribute-value.js';

/** What a request, or one part of a batch or a transaction, says about the items of one table. */
export interface ItemRequest {
  TableName?: string;
  IndexName?: string;
  Key?: Item;
  Keys?: Item[];
  Item?: Item;
  Select?: string;
  ReturnValues?: string;
  ProjectionExpression?: string;
  UpdateExpression?: string;
  ConditionExpression?: string;
  FilterExpression?: string;
  KeyConditionExpression?: string;
  ExpressionAttributeNames?: Record<string, string>;
  ExpressionAttributeValues?: Item;
  AttributesToGet?: string[];
  AttributeUpdates?: object;
  Expected?: object;
  KeyConditions?: Record<string, LegacyCondition>;
  QueryFilter?: object;
  ScanFilter?: object;
}

/** The names in an expression, other than functions, placeholders of values and the steps of a nested path. */
const TOP_LEVEL_NAME = /(?<![\w.:#[])(?!(?:AND|OR|NOT|BETWEEN|IN|SET|REMOVE|ADD|DELETE)\b)#?\w+\b(?!\s*\()/gi;

function textOf(value: AttributeValue | undefined): string[] {
  const text = value?.S ?? value?.N ?? (value?.B && Buffer.from(value.B).toString('base64'));
  return text === undefined ? [] : [text];
}

function valuesEqualTo(name: string, condition: Condition | undefined): AttributeValue[] {
  return conjunctsOf(condition).flatMap((part) => {
    if (part.kind === 'IN' && part.left.kind === 'path' && part.left.path[0] === name) {
      return part.candidates.flatMap((candidate) => (candidate.kind === 'value' ? [candidate.value] : []));
    }
    if (part.kind === 'OR') {
      const branches = part.conditions.map((branch) => valuesEqualTo(name, branch));
      return branches.every((values) => values.length > 0) ? branches.flat() : [];
    }
    const term = asKeyTerm(part);
    return term?.name === name && term.operator === '=' ? [term.value] : [];
  });
}

/** A faulty expression gives nothing here: the handler refuses it, in its own words. */
function keyConditionOf(request: ItemRequest): Condition | undefined {
  const {
    KeyConditionExpression: source,
    ExpressionAttributeNames: names,
    ExpressionAttributeValues: values,
  } = request;
  if (source === undefined) {
    return undefined;
  }
  const binder = new ConditionBinder<string>({
    path: ([first, ...steps]): Path => [names?.[first] ?? first, ...steps],
    value: (placeholder) => values?.[placeholder] ?? { NULL: true },
    invalid,
  });
  try {
    return binder.bind(parseExpression('Condition', source, invalid));
  } catch (error) {
    if (!isServiceError(error)) {
      throw error;
    }
    return undefined;
  }
}

const itemsOf = ({ Key, Item, Keys = [] }: ItemRequest): Item[] => [...Keys, Key ?? {}, Item ?? {}];

function attributesOf(request: ItemRequest): string[] {
  const { ProjectionExpression, UpdateExpression, ConditionExpression, FilterExpression } = request;
  const { AttributeUpdates, Expected, KeyConditions, QueryFilter, ScanFilter, AttributesToGet = [] } = request;
  const sources = [ProjectionExpression, UpdateExpression, ConditionExpression, FilterExpression];
  const named = [...sources, request.KeyConditionExpression].join(', ').match(TOP_LEVEL_NAME) ?? [];
  const maps = [...itemsOf(request), AttributeUpdates, Expected, KeyConditions, QueryFilter, ScanFilter];
  return [
    ...named.map((name) => request.ExpressionAttributeNames?.[name] ?? name),
    ...maps.flatMap((map = {}) => Object.keys(map)),
    ...AttributesToGet,
  ];
}

/** `partitionKey` is the name of the table's or the index's. */
export function itemKeys(request: ItemRequest, partitionKey: string, isRead: boolean): ContextValues {
  const leading = [
    ...itemsOf(request).map((item) => item[partitionKey]),
    ...valuesEqualTo(partitionKey, keyConditionOf(request)),
    ...(request.KeyConditions?.[partitionKey]?.AttributeValueList ?? []),
  ];
  const all = request.IndexName === undefined ? 'ALL_ATTRIBUTES' : 'ALL_PROJECTED_ATTRIBUTES';
  const implied = (request.ProjectionExpression ?? request.AttributesToGet) ? 'SPECIFIC_ATTRIBUTES' : all;
  return {
    'dynamodb:LeadingKeys': leading.flatMap(textOf),
    'dynamodb:Attributes': [...new Set(attributesOf(request))],
    'dynamodb:Select': isRead ? (request.Select ?? implied) : undefined,
    'dynamodb:ReturnValues': isRead ? undefined : (request.ReturnValues ?? 'NONE'),
  };
}

function namesIn(statement: BoundStatement): string[] {
  switch (statement.kind) {
    case 'SELECT':
      return statement.paths?.map(([name]) => name) ?? [];
    case 'INSERT':
      return Object.keys(statement.item);
    case 'UPDATE':
      return statement.actions.map(({ path: [name] }) => name);
    default:
      return [];
  }
}

export function statementKeys(statement: BoundStatement, partitionKey: string): ContextValues {
  const { kind, where } = statement;
  const leading = kind === 'INSERT' ? [statement.item[partitionKey]] : valuesEqualTo(partitionKey, where);
  const select = kind === 'SELECT' && (statement.paths ? 'SPECIFIC_ATTRIBUTES' : 'ALL_ATTRIBUTES');
  return {
    'dynamodb:LeadingKeys': leading.flatMap(textOf),
    'dynamodb:Attributes': [...namesIn(statement), ...attributesIn(where)],
    'dynamodb:Select': select || undefined,
    'dynamodb:FullTableScan': kind === 'SELECT' ? String(leading.length === 0) : undefined,
  };
}
