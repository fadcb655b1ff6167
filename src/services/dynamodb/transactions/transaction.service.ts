import type {
  BatchStatementError,
  BatchStatementErrorCodeEnum,
  CancellationReason,
  ConsumedCapacity,
  ReturnConsumedCapacity,
  TransactWriteItemsInput,
  TransactWriteItemsOutput,
} from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import { dictionary, firstRepeated, isServiceError, isStructure, type Scope } from '../../../conventions/index.js';
import { Clock, MINUTE } from '../../../platform/index.js';
import { idempotentParameterMismatch, invalid, transactionCanceled } from '../dynamodb.errors.js';
import { CapacityMeter } from '../items/capacity-meter.js';
import { ItemReader } from '../items/item-reader.js';
import { assertHasKey, ItemWrite } from '../items/item-write.js';
import { ItemWriter } from '../items/item-writer.js';
import type { FoundItem, StoredItem } from '../items/item.store.js';
import type { WriteIntent } from '../items/write-intent.js';
import { WriteService } from '../items/write.service.js';
import { Table } from '../tables/table.entity.js';
import type { Item } from '../values/attribute-value.js';
import { sumOf } from '../values/size.js';
import { RequestTokenStore } from './request-token.store.js';

export const MAX_TRANSACTION_ITEMS = 100;
const MAX_TRANSACTION_BYTES = 4 * 1024 * 1024;
const TOKEN_LIFETIME = 10 * MINUTE;

const REASON_CODES = new Map<string, BatchStatementErrorCodeEnum>([
  ['AccessDeniedException', 'AccessDenied'],
  ['ConditionalCheckFailedException', 'ConditionalCheckFailed'],
  ['DuplicateItemException', 'DuplicateItem'],
  ['ResourceNotFoundException', 'ResourceNotFound'],
  ['ValidationException', 'ValidationError'],
]);

export interface TransactionalRead {
  table: Table;
  key: Item;
}

export interface TransactionalWrite {
  table: Table;
  intent: WriteIntent;
}

type TransactionInput = Pick<
  TransactWriteItemsInput,
  'ClientRequestToken' | 'ReturnConsumedCapacity' | 'ReturnItemCollectionMetrics'
>;

/** How a batch or a transaction reports the failure of one of its parts. An error that fails the whole is thrown on. */
export function reasonOf(error: unknown): BatchStatementError {
  const Code = isServiceError(error) && REASON_CODES.get(error.code);
  if (!Code) {
    throw error;
  }
  return { Code, Message: error.message, ...error.details.fields };
}

/** Tries every part, so that a cancellation has a reason for each. */
async function allOrCancel<Part, Result>(parts: Part[], attempt: (part: Part) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  const reasons: CancellationReason[] = [];
  for (const part of parts) {
    try {
      results.push(await attempt(part));
      reasons.push({ Code: 'None' });
    } catch (error) {
      reasons.push(reasonOf(error));
    }
  }
  if (results.length < parts.length) {
    throw transactionCanceled(reasons);
  }
  return results;
}

/** DynamoDB checks keys before it tries any part, and stops at the first that is wrong. */
function cancelAtFirstFault<Part>(parts: Part[], check: (part: Part) => void): void {
  for (const part of parts) {
    try {
      check(part);
    } catch (error) {
      const reason = reasonOf(error);
      throw transactionCanceled(parts.map((other) => (other === part ? reason : { Code: 'None' })));
    }
  }
}

function assertOnePerItem(targets: string[]): void {
  if (firstRepeated(targets) !== undefined) {
    throw invalid('Transaction request cannot include multiple operations on one item');
  }
}

function assertTransactionSize(items: (StoredItem | undefined)[]): void {
  const bytes = sumOf(items, (stored) => stored?.size ?? 0);
  if (bytes > MAX_TRANSACTION_BYTES) {
    throw invalid(`Transaction payload size cannot exceed 4MB. Payload Size: ${bytes}`);
  }
}

/** The same for requests that differ only in the order of their members. */
function fingerprintOf(input: object): string {
  const sorted = (_name: string, value: unknown): unknown =>
    isStructure(value) ? dictionary(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1))) : value;
  return createHash('sha256').update(JSON.stringify(input, sorted)).digest('base64');
}

@Injectable()
export class TransactionService {
  constructor(
    private readonly reader: ItemReader,
    private readonly writer: ItemWriter,
    private readonly writes: WriteService,
    private readonly tokens: RequestTokenStore,
    private readonly clock: Clock,
  ) {}

  async read(
    reads: TransactionalRead[],
    detail: ReturnConsumedCapacity | undefined,
  ): Promise<{ found: (FoundItem | undefined)[]; ConsumedCapacity?: ConsumedCapacity[] }> {
    cancelAtFirstFault(reads, ({ table, key }) => table.key.assertMatches(key));
    const found = await allOrCancel(reads, ({ table, key }) => this.reader.get(table, key));
    assertOnePerItem(reads.map(({ table, key }) => table.id + table.key.positionOf(key)));
    assertTransactionSize(found);
    const meter = new CapacityMeter(detail, true);
    reads.forEach(({ table }, index) => meter.read(table, found[index]?.size));
    return { found, ConsumedCapacity: meter.report() };
  }

  /** A key that does not match the schema cancels the transaction; any other fault refuses the request. */
  async plan(parts: TransactionalWrite[]): Promise<ItemWrite[]> {
    cancelAtFirstFault(parts, ({ table, intent }) => assertHasKey(table, intent));
    return parts.map(({ table, intent }) => new ItemWrite(table, intent));
  }

  async write(writes: ItemWrite[], input: TransactionInput, scope: Scope): Promise<TransactWriteItemsOutput> {
    assertOnePerItem(writes.map(({ target }) => target));
    if (await this.isRepeat(input, scope)) {
      // AWS charges a repeat for reading the items.
      const meter = new CapacityMeter(input.ReturnConsumedCapacity, true);
      writes.forEach(({ table, size }) => meter.read(table, size));
      return { ConsumedCapacity: meter.report() };
    }
    const changes = await allOrCancel(writes, (write) => this.writer.prepare(write));
    assertTransactionSize(changes.map(({ after }) => after));
    for (const change of changes) {
      await this.writer.commit(change);
    }
    return this.writes.reportOn(changes, input, true);
  }

  /** A cancelled transaction rolls its claim back, so its token can be used again. */
  private async isRepeat(input: TransactionInput, { accountId, region }: Scope): Promise<boolean> {
    const token = input.ClientRequestToken;
    if (token === undefined) {
      return false;
    }
    const [now, fingerprint] = [this.clock.now(), fingerprintOf(input)];
    const known = await this.tokens.claim(
      { accountId, region, token, fingerprint, expiresAt: now + TOKEN_LIFETIME },
      now,
    );
    if (known !== undefined && known !== fingerprint) {
      throw idempotentParameterMismatch();
    }
    return known !== undefined;
  }
}
