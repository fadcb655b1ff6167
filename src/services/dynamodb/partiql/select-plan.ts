import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { dictionary } from '../../../conventions/index.js';
import { invalid, keyTypeMismatch } from '../dynamodb.errors.js';
import { valueAt } from '../expressions/paths.js';
import type { Condition, Path } from '../expressions/tree.js';
import type { Search } from '../items/item-reader.js';
import { asKeyTerm, conjunctsOf, fitsType, rangeOf, type KeyTerm } from '../keys/key-condition.js';
import { ALL_POSITIONS, encodeKeyPart } from '../keys/key-encoding.js';
import { KeySchema, type KeyAttribute } from '../keys/key-schema.js';
import type { Item } from '../values/attribute-value.js';
import { compareValues } from '../values/compare.js';
import type { SelectStatement } from './bound-statement.js';

const MAX_PARTITIONS = 50;

/** The values that a condition allows an attribute, if it names them all. */
function allowedValues(condition: Condition | undefined, name: string): AttributeValue[] | undefined {
  switch (condition?.kind) {
    case 'AND':
      return condition.conditions.map((part) => allowedValues(part, name)).find((values) => values !== undefined);
    case 'OR': {
      const alternatives = condition.conditions.map((part) => allowedValues(part, name));
      return alternatives.every((values) => values !== undefined) ? alternatives.flat() : undefined;
    }
    case 'IN': {
      const { left, candidates } = condition;
      return allowedValues(
        { kind: 'OR', conditions: candidates.map((right) => ({ kind: 'compare', operator: '=', left, right })) },
        name,
      );
    }
    case 'compare': {
      const term = asKeyTerm(condition);
      return term?.name === name && term.operator === '=' ? [term.value] : undefined;
    }
    default:
      return undefined;
  }
}

/** The distinct partitions to which a condition confines a search, in the order of their keys. */
function partitionsOf(key: KeySchema, where: Condition | undefined): AttributeValue[][] | undefined {
  let partitions: AttributeValue[][] = [[]];
  for (const { name, type } of key.partition) {
    const values = allowedValues(where, name);
    if (!values) {
      return undefined;
    }
    if (values.some((value) => value[type] === undefined)) {
      throw keyTypeMismatch();
    }
    const distinct = [...new Map(values.map((value) => [encodeKeyPart(value), value])).values()];
    distinct.sort((left, right) => compareValues(left, right) ?? 0);
    if (partitions.length * distinct.length > MAX_PARTITIONS) {
      throw invalid('Too many decomposed read operations for a given query.');
    }
    partitions = partitions.flatMap((partition) => distinct.map((value) => [...partition, value]));
  }
  return partitions;
}

/** The conditions on the sort key that narrow the range: equalities, and then one of any kind. */
function sortTermsOf(key: KeySchema, where: Condition | undefined): KeyTerm[] {
  const terms = conjunctsOf(where).map(asKeyTerm);
  const narrowing: KeyTerm[] = [];
  for (const attribute of key.sort) {
    const term = terms.find((candidate) => candidate?.name === attribute.name && fitsType(candidate, attribute));
    narrowing.push(...(term ? [term] : []));
    if (term?.operator !== '=') {
      break;
    }
  }
  return narrowing;
}

/** A condition on the partition key makes a SELECT a Query of each partition; without one it is a Scan. */
export function planSelect({ where, order }: SelectStatement, key: KeySchema): Pick<Search, 'ranges' | 'backward'> {
  const partitions = partitionsOf(key, where);
  if (!partitions && order.length > 0) {
    throw invalid('Must have WHERE clause in the statement when using ORDER BY clause.');
  }
  const unordered = order.find(({ name }) => !key.names.includes(name));
  if (unordered) {
    throw invalid(`Variable reference ${unordered.name} in ORDER BY clause must be part of the primary key`);
  }
  if (!partitions) {
    return { ranges: [ALL_POSITIONS] };
  }
  const descends = (part: KeyAttribute[]): boolean | undefined =>
    order.find(({ name }) => part.some((attribute) => attribute.name === name))?.isDescending;
  const sortTerms = sortTermsOf(key, where);
  const ranges = partitions.map((partition) => rangeOf(partition, sortTerms));
  return { ranges: descends(key.partition) ? ranges.reverse() : ranges, backward: descends(key.sort) };
}

/** A nested attribute is returned under the last name in its path. */
export function selectedFrom(item: Item, paths: Path[] | undefined): Item {
  if (!paths) {
    return item;
  }
  const selected: Item = dictionary();
  for (const path of paths) {
    const value = valueAt(item, path);
    const tail = path.slice(path.findLastIndex((step) => typeof step === 'string'));
    if (value) {
      selected[tail.map((step) => (typeof step === 'number' ? `[${step}]` : step)).join('')] = value;
    }
  }
  return selected;
}
