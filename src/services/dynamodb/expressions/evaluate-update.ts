import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { ServiceError } from '../../../conventions/index.js';
import { invalid, nestedTooDeeply, updatedItemTooLarge } from '../dynamodb.errors.js';
import { mapAttributes, membersOf, setLike, typeOf, type Item } from '../values/attribute-value.js';
import { calculate } from '../values/decimal.js';
import { MAX_NESTING } from '../values/normalise.js';
import { depthOf, MAX_ITEM_BYTES } from '../values/size.js';
import { valueAt } from './paths.js';
import type { Formula, UpdateAction } from './tree.js';

/** One place in the new item, and what it will hold: undefined for nothing. */
interface Edit {
  container: AttributeValue;
  step: string | number;
  value: AttributeValue | undefined;
}

const wrongOperandType = (): ServiceError => invalid('An operand in the update expression has an incorrect data type');

function compute(formula: Formula, item: Item): AttributeValue {
  if (formula.kind === 'value') {
    return formula.value;
  }
  if (formula.kind === 'path') {
    const value = valueAt(item, formula.path);
    if (!value) {
      throw invalid('The provided expression refers to an attribute that does not exist in the item');
    }
    return value;
  }
  if (formula.kind === 'if_not_exists') {
    return (
      (formula.left.kind === 'path' ? valueAt(item, formula.left.path) : undefined) ?? compute(formula.right, item)
    );
  }
  const [left, right] = [compute(formula.left, item), compute(formula.right, item)];
  if (formula.kind === 'list_append' && left.L && right.L) {
    return concatenate(left.L, right.L);
  }
  if (formula.kind !== 'list_append' && left.N !== undefined && right.N !== undefined) {
    return { N: calculate(left.N, formula.kind, right.N) };
  }
  throw wrongOperandType();
}

function concatenate(first: AttributeValue[], second: AttributeValue[]): AttributeValue {
  // Every element takes a byte, so nested appends are refused before they multiply a long list.
  if (first.length + second.length > MAX_ITEM_BYTES) {
    throw updatedItemTooLarge();
  }
  return { L: first.concat(second) };
}

function add(current: AttributeValue, added: AttributeValue): AttributeValue {
  if (current.N !== undefined && added.N !== undefined) {
    return { N: calculate(current.N, '+', added.N) };
  }
  // Only the legacy AttributeUpdates gets this far with a list.
  if (current.L && added.L) {
    return concatenate(current.L, added.L);
  }
  const [members, others] = membersOfBoth(current, added);
  return setLike(current, [...new Set([...members, ...others])]);
}

function subtract(current: AttributeValue, removed: AttributeValue): AttributeValue | undefined {
  const [members, others] = membersOfBoth(current, removed);
  const unwanted = new Set(others);
  const remaining = members.filter((member) => !unwanted.has(member));
  return remaining.length > 0 ? setLike(current, remaining) : undefined;
}

function membersOfBoth(left: AttributeValue, right: AttributeValue): [string[], string[]] {
  const [members, others] = [membersOf(left), membersOf(right)];
  if (!members || !others || typeOf(left) !== typeOf(right)) {
    throw wrongOperandType();
  }
  return [members, others];
}

function resultOf(action: UpdateAction, item: Item): AttributeValue | undefined {
  if (action.kind === 'REMOVE') {
    return undefined;
  }
  const operand = compute(action.operand, item);
  const current = valueAt(item, action.path);
  switch (action.kind) {
    case 'SET':
      return operand;
    case 'ADD':
      return current ? add(current, operand) : operand;
    case 'DELETE':
      return current && subtract(current, operand);
  }
}

function copyOf(value: AttributeValue): AttributeValue {
  if (value.M) {
    return { M: mapAttributes(value.M, copyOf) };
  }
  return value.L ? { L: value.L.map(copyOf) } : value;
}

function editOf(action: UpdateAction, before: Item, after: Item): Edit {
  const value = resultOf(action, before);
  const container = valueAt(after, action.path.slice(0, -1));
  const step = action.path.at(-1) ?? action.path[0];
  if (!container?.[typeof step === 'number' ? 'L' : 'M']) {
    throw invalid('The document path provided in the update expression is invalid for update');
  }
  if (value && action.path.length - 1 + depthOf(value) > MAX_NESTING) {
    throw nestedTooDeeply();
  }
  return { container, step, value };
}

function carryOut({ container, step, value }: Edit): void {
  if (container.L) {
    container.L.splice(Number(step), 1, ...(value ? [value] : []));
    return;
  }
  if (container.M && value) {
    container.M[step] = value;
    return;
  }
  Reflect.deleteProperty(container.M ?? {}, step);
}

/** Every operand and every list index refers to the item as it was before the update. */
export function applyUpdate(actions: UpdateAction[], before: Item): Item {
  const after = mapAttributes(before, copyOf);
  const edits = actions.map((action) => editOf(action, before, after));
  const indexOf = ({ step }: Edit): number => (typeof step === 'number' ? step : -1);
  const isPastEnd = (edit: Edit): boolean => indexOf(edit) >= (edit.container.L?.length ?? 0);
  const appended = edits.filter(isPastEnd).sort((left, right) => indexOf(left) - indexOf(right));
  const inPlace = edits.filter((edit) => !isPastEnd(edit)).sort((left, right) => indexOf(right) - indexOf(left));
  inPlace.forEach(carryOut);
  appended.forEach(({ container, value }) => value && container.L?.push(value));
  return after;
}
