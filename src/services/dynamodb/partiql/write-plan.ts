import { dictionary } from '../../../conventions/index.js';
import { duplicateItem, invalid, keyTypeMismatch } from '../dynamodb.errors.js';
import type { Condition } from '../expressions/tree.js';
import { ItemWrite } from '../items/item-write.js';
import type { StoredItem } from '../items/item.store.js';
import { asKeyTerm, conjunctsOf } from '../keys/key-condition.js';
import { Table } from '../tables/table.entity.js';
import type { Item } from '../values/attribute-value.js';
import type { WriteStatement } from './bound-statement.js';

/** The one key that a WHERE clause names, and what else it says. */
export function splitWhere(table: Table, where: Condition | undefined): { key: Item; rest: Condition[] } | undefined {
  const key: Item = dictionary();
  const rest: Condition[] = [];
  for (const condition of conjunctsOf(where)) {
    const term = asKeyTerm(condition);
    if (term?.operator === '=' && table.key.names.includes(term.name) && !key[term.name]) {
      key[term.name] = term.value;
      continue;
    }
    rest.push(condition);
  }
  if (Object.keys(key).length < table.key.names.length) {
    return undefined;
  }
  if (!table.key.isPresentIn(key)) {
    throw keyTypeMismatch();
  }
  return { key, rest };
}

/** Unlike a put, it never replaces an item. */
class Insertion extends ItemWrite {
  override resultOn(before: StoredItem | undefined): StoredItem | undefined {
    if (before) {
      throw duplicateItem();
    }
    return super.resultOn(before);
  }
}

export function planWrite(statement: WriteStatement, table: Table): ItemWrite {
  if (statement.kind === 'INSERT') {
    return new Insertion(table, { kind: 'put', item: statement.item });
  }
  const { returnsItemOnFailure, returning } = statement;
  const target = splitWhere(table, statement.where);
  if (!target) {
    throw invalid('Where clause does not contain a mandatory equality on all key attributes');
  }
  const { key, rest } = target;
  const exists: Condition = {
    kind: 'AND',
    conditions: table.key.names.map((name) => ({ kind: 'attribute_exists', left: { kind: 'path', path: [name] } })),
  };
  const matches: Condition = { kind: 'AND', conditions: [exists, ...rest] };
  switch (statement.kind) {
    case 'UPDATE':
      return new ItemWrite(table, {
        kind: 'update',
        key,
        actions: statement.actions,
        condition: matches,
        returnsItemOnFailure,
      });
    case 'EXISTS':
      return new ItemWrite(table, { kind: 'check', key, condition: matches, returnsItemOnFailure });
    case 'DELETE': {
      if (returning && returning !== 'ALL_OLD') {
        throw invalid(
          `Invalid returning clause: RETURNING ${returning.replace('UPDATED', 'MODIFIED').replace('_', ' ')} *. Only RETURNING ALL OLD * is allowed in DELETE statements.`,
        );
      }
      // Deleting what is not there succeeds, whatever else the clause says.
      const condition: Condition = { kind: 'OR', conditions: [{ kind: 'NOT', condition: exists }, matches] };
      return new ItemWrite(table, { kind: 'delete', key, condition, returnsItemOnFailure });
    }
  }
}
