import type {
  BatchStatementErrorCodeEnum,
  BatchStatementRequest,
  BatchStatementResponse,
  ExecuteTransactionInput,
  ExecuteTransactionOutput,
} from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { Authorizer } from '../../../access/index.js';
import { isServiceError, splitBatch, type RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid, throughputExceeded } from '../dynamodb.errors.js';
import { assertDistinctKeys } from '../items/batch.js';
import { CapacityMeter } from '../items/capacity-meter.js';
import { ItemWrite } from '../items/item-write.js';
import { TableDirectory } from '../tables/table-directory.js';
import { reasonOf, TransactionService } from '../transactions/transaction.service.js';
import type { Item } from '../values/attribute-value.js';
import { bindStatement } from './bound-statement.js';
import { isSelect, pointSelect, StatementService } from './statement.service.js';
import { planWrite } from './write-plan.js';

/** One statement of a batch, ready to run or already refused. */
interface Step {
  TableName?: string;
  isRead?: boolean;
  /** The item that it writes. */
  target?: string;
  run: () => Promise<Item | undefined>;
}

@Injectable()
export class StatementBatchService {
  constructor(
    private readonly directory: TableDirectory,
    private readonly statements: StatementService,
    private readonly transactions: TransactionService,
    private readonly authorizer: Authorizer,
  ) {}

  async batch(
    requests: Valid<BatchStatementRequest>[],
    meter: CapacityMeter,
    context: RequestContext,
  ): Promise<BatchStatementResponse[]> {
    const steps: Step[] = [];
    for (const request of requests) {
      steps.push(await this.plan(request, meter, context));
    }
    if (steps.some(({ isRead }) => isRead === true) && steps.some(({ isRead }) => isRead === false)) {
      throw invalid('Read and write requests together in the same batch is not supported.');
    }
    assertDistinctKeys(steps.flatMap(({ target }) => target ?? []));
    const responses: BatchStatementResponse[] = [];
    const [spared, struck] = splitBatch(steps, context);
    for (const { TableName, run } of spared) {
      try {
        responses.push({ TableName, Item: await run() });
      } catch (error) {
        responses.push({ TableName, Error: reasonOf(error) });
      }
    }
    const { code, message: Message } = context.mishap?.error ?? throughputExceeded();
    const Code = code
      .replace(/Exception$/, '')
      .replace(/^(Throttling|Validation)$/, '$1Error') as BatchStatementErrorCodeEnum;
    return [...responses, ...struck.map(({ TableName }) => ({ TableName, Error: { Code, Message } }))];
  }

  async transact(input: Valid<ExecuteTransactionInput>, context: RequestContext): Promise<ExecuteTransactionOutput> {
    const reads: ReturnType<typeof pointSelect>[] = [];
    const writes: ItemWrite[] = [];
    for (const statement of input.TransactStatements.map(bindStatement)) {
      const table = await this.directory.named(statement.table, context);
      if (statement.returning) {
        throw invalid('RETURNING clause is not supported in ExecuteTransaction.');
      }
      if (isSelect(statement)) {
        reads.push(pointSelect(statement, table, context.action));
        continue;
      }
      writes.push(planWrite(statement, table));
    }
    if (reads.length > 0 && writes.length > 0) {
      throw invalid('ExecuteTransaction API does not support both read and write operations in the same request.');
    }
    if (writes.length > 0) {
      return {
        Responses: [],
        ConsumedCapacity: (await this.transactions.write(writes, input, context)).ConsumedCapacity,
      };
    }
    const { found, ConsumedCapacity } = await this.transactions.read(reads, input.ReturnConsumedCapacity);
    return { Responses: reads.map(({ select }, index) => ({ Item: select(found[index]) })), ConsumedCapacity };
  }

  private async plan(
    request: Valid<BatchStatementRequest>,
    meter: CapacityMeter,
    context: RequestContext,
  ): Promise<Step> {
    let TableName: string | undefined;
    try {
      await this.authorizer.authorizeItem(request, context);
      const statement = bindStatement(request);
      const table = await this.directory.named(statement.table, context);
      TableName = table.name;
      if (isSelect(statement)) {
        const read = pointSelect(statement, table, context.action);
        return { TableName, isRead: true, run: () => this.statements.selectOne(read, request.ConsistentRead, meter) };
      }
      const write = planWrite(statement, table);
      return {
        TableName,
        isRead: false,
        target: write.target,
        run: () => this.statements.write(statement, write, meter),
      };
    } catch (error) {
      if (!isServiceError(error)) {
        throw error;
      }
      return { TableName, run: () => Promise.reject(error) };
    }
  }
}
