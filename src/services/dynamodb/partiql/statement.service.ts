import type { ExecuteStatementInput, ExecuteStatementOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { decodeOpaqueToken, encodeOpaqueToken } from '../../../conventions/index.js';
import { invalid, invalidNextToken } from '../dynamodb.errors.js';
import { holds } from '../expressions/evaluate-condition.js';
import { CapacityMeter } from '../items/capacity-meter.js';
import { ItemReader } from '../items/item-reader.js';
import { ItemWrite } from '../items/item-write.js';
import { ItemWriter } from '../items/item-writer.js';
import type { StoredItem } from '../items/item.store.js';
import { assertProjected, assertReadable } from '../items/search.service.js';
import { returnedAttributes } from '../items/write.service.js';
import { isWithin } from '../keys/key-encoding.js';
import { Table } from '../tables/table.entity.js';
import type { TransactionalRead } from '../transactions/transaction.service.js';
import { pickAttributes, type Item } from '../values/attribute-value.js';
import type { BoundStatement, SelectStatement, WriteStatement } from './bound-statement.js';
import { planSelect, selectedFrom } from './select-plan.js';
import { splitWhere } from './write-plan.js';

type Paging = Pick<ExecuteStatementInput, 'ConsistentRead' | 'Limit' | 'NextToken'>;

/** A SELECT that names one item, as those in batches and transactions must. */
interface PointSelect extends TransactionalRead {
  select: (stored: StoredItem | undefined) => Item | undefined;
}

export function isSelect(statement: BoundStatement): statement is SelectStatement {
  return statement.kind === 'SELECT';
}

export function pointSelect({ where, index, paths }: SelectStatement, table: Table, action: string): PointSelect {
  const key = index === undefined ? splitWhere(table, where)?.key : undefined;
  if (!key || !where) {
    throw invalid(`Select statements within ${action} must specify the primary key in the where clause.`);
  }
  return {
    table,
    key,
    select: (stored) => (stored && holds(where, stored.item) ? selectedFrom(stored.item, paths) : undefined),
  };
}

@Injectable()
export class StatementService {
  constructor(
    private readonly reader: ItemReader,
    private readonly writer: ItemWriter,
  ) {}

  async select(
    statement: SelectStatement,
    table: Table,
    paging: Paging,
    meter: CapacityMeter,
  ): Promise<ExecuteStatementOutput> {
    const { where, paths } = statement;
    const index = statement.index === undefined ? undefined : table.indexNamed(statement.index);
    if (statement.index !== undefined && !index) {
      throw invalid('The table does not have the specified index');
    }
    assertReadable(index, paging.ConsistentRead);
    assertProjected(index, paths);
    const plan = planSelect(statement, (index ?? table).key);
    const after = paging.NextToken === undefined ? undefined : decodeOpaqueToken(paging.NextToken, invalidNextToken);
    if (after !== undefined && !plan.ranges.some((range) => isWithin(range, after))) {
      throw invalid('NextToken does not match request');
    }
    const { items, bytes, last } = await this.reader.page({
      table,
      index,
      ...plan,
      after,
      limit: paging.Limit,
      filter: where,
    });
    meter.read(table, bytes, paging.ConsistentRead, index);
    return {
      Items: items.map(({ item }) => (index && !paths ? index.project(item) : selectedFrom(item, paths))),
      NextToken: last && encodeOpaqueToken(last.position),
      LastEvaluatedKey: last && pickAttributes(last.item, index?.keyNames ?? table.key.names),
    };
  }

  async selectOne(
    { table, key, select }: PointSelect,
    isConsistent: boolean | undefined,
    meter: CapacityMeter,
  ): Promise<Item | undefined> {
    const stored = await this.reader.get(table, key);
    meter.read(table, stored?.size, isConsistent);
    return select(stored);
  }

  /** Resolves to what RETURNING asks for. */
  async write(statement: WriteStatement, write: ItemWrite, meter: CapacityMeter): Promise<Item | undefined> {
    if (statement.kind === 'EXISTS') {
      throw invalid('EXISTS can only be used in ExecuteTransaction write requests.');
    }
    const change = await this.writer.write(write);
    meter.write(change);
    return returnedAttributes(statement.returning, write.intent, change);
  }
}
