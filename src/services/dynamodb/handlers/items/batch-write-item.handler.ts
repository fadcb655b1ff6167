import type { BatchWriteItemInput, BatchWriteItemOutput, WriteRequest } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, mapOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { constraintFailed, invalid, keyMismatch } from '../../dynamodb.errors.js';
import { attributeMap, returnConsumedCapacity, returnItemCollectionMetrics } from '../../dynamodb.schemas.js';
import { assertBatchSize, assertDistinctKeys, batchEntries } from '../../items/batch.js';
import type { ItemChange } from '../../items/item-change.js';
import { ItemWrite } from '../../items/item-write.js';
import { ItemWriter } from '../../items/item-writer.js';
import { entriesAfter, sparedOf } from '../../items/unprocessed.js';
import { keyedIntent, putIntent, type WriteIntent } from '../../items/write-intent.js';
import { WriteService } from '../../items/write.service.js';
import { TableDirectory } from '../../tables/table-directory.js';
import { sumOf } from '../../values/size.js';

const MAX_WRITES = 25;

function assertRequestCounts(entries: [string, unknown[]][]): void {
  if (entries.every(([, { length }]) => length >= 1 && length <= MAX_WRITES)) {
    return;
  }
  const shown = entries.map(
    ([name, requests]) =>
      `${name}=[${requests
        .slice(0, MAX_WRITES + 1)
        .map(() => 'WriteRequest')
        .join(', ')}]`,
  );
  throw constraintFailed(
    'requestItems',
    `{${shown.join(', ')}}`,
    `Map value must satisfy constraint: [Member must have length less than or equal to ${MAX_WRITES}, Member must have length greater than or equal to 1]`,
  );
}

function intentOf({ PutRequest, DeleteRequest }: Valid<WriteRequest>): WriteIntent {
  if (PutRequest && !DeleteRequest) {
    return putIntent(PutRequest);
  }
  if (DeleteRequest && !PutRequest) {
    return keyedIntent('delete', DeleteRequest);
  }
  throw invalid('Supplied WriteRequest must contain exactly one of PutRequest and DeleteRequest');
}

@Injectable()
export class BatchWriteItemHandler extends AbstractActionHandler<BatchWriteItemInput, BatchWriteItemOutput> {
  readonly action = DynamoDbAction.BatchWriteItem;
  override readonly access = { on: 'batch' };
  override readonly mishaps = ['failEntries'] as const;
  readonly validator = Joi.object({
    RequestItems: mapOf(
      listOf(
        Joi.object({
          PutRequest: Joi.object({ Item: attributeMap.required() }),
          DeleteRequest: Joi.object({ Key: attributeMap.required() }),
        }),
      ),
    ),
    ReturnConsumedCapacity: returnConsumedCapacity,
    ReturnItemCollectionMetrics: returnItemCollectionMetrics,
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly writer: ItemWriter,
    private readonly writes: WriteService,
  ) {
    super();
  }

  protected async handle(input: Valid<BatchWriteItemInput>, context: RequestContext): Promise<BatchWriteItemOutput> {
    const entries = batchEntries(input.RequestItems, this.action);
    assertRequestCounts(entries);
    assertBatchSize(
      sumOf(entries, ([, requests]) => requests.length),
      MAX_WRITES,
      this.action,
    );
    const writes: ItemWrite[] = [];
    for (const [name, requests] of entries) {
      const intents = requests.map(intentOf);
      const table = await this.directory.named(name, context);
      // Unlike PutItem, a batch does not say which key an item lacks.
      if (intents.some((intent) => intent.kind === 'put' && !table.key.isPresentIn(intent.item))) {
        throw keyMismatch();
      }
      writes.push(...intents.map((intent) => new ItemWrite(table, intent)));
    }
    assertDistinctKeys(writes.map(({ target }) => target));
    const changes: ItemChange[] = [];
    const spared = sparedOf(writes.length, context);
    for (const write of writes.slice(0, spared)) {
      changes.push(await this.writer.write(write));
    }
    return { UnprocessedItems: entriesAfter(spared, entries), ...(await this.writes.reportOn(changes, input)) };
  }
}
