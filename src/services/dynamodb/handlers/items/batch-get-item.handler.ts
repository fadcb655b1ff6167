import type { BatchGetItemInput, BatchGetItemOutput, KeysAndAttributes } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { dictionary, mapOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { constraintFailed } from '../../dynamodb.errors.js';
import { attributesToGet, returnConsumedCapacity } from '../../dynamodb.schemas.js';
import { assertBatchSize, assertDistinctKeys, batchEntries } from '../../items/batch.js';
import { CapacityMeter } from '../../items/capacity-meter.js';
import { ItemReader } from '../../items/item-reader.js';
import { projected, projectionOf } from '../../items/read-request.js';
import { sparedOf } from '../../items/unprocessed.js';
import { TableDirectory } from '../../tables/table-directory.js';
import type { Item } from '../../values/attribute-value.js';
import { normaliseItem } from '../../values/normalise.js';
import { sumOf } from '../../values/size.js';

const MAX_KEYS = 100;
const MAX_RESPONSE_BYTES = 16 * 1024 * 1024;

function assertKeyCount(name: string, { Keys }: Valid<KeysAndAttributes>): void {
  if (Keys.length < 1 || Keys.length > MAX_KEYS) {
    const bound = Keys.length < 1 ? 'greater than or equal to 1' : `less than or equal to ${MAX_KEYS}`;
    throw constraintFailed(`RequestItems.${name}.member.Keys`, undefined, `Member must have length ${bound}`);
  }
}

@Injectable()
export class BatchGetItemHandler extends AbstractActionHandler<BatchGetItemInput, BatchGetItemOutput> {
  readonly action = DynamoDbAction.BatchGetItem;
  override readonly access = { on: 'batch' };
  override readonly mishaps = ['failEntries'] as const;
  readonly validator = Joi.object({
    RequestItems: mapOf(Joi.object({ Keys: Joi.array().required(), AttributesToGet: attributesToGet })),
    ReturnConsumedCapacity: returnConsumedCapacity,
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly reader: ItemReader,
  ) {
    super();
  }

  protected async handle(input: Valid<BatchGetItemInput>, context: RequestContext): Promise<BatchGetItemOutput> {
    const entries = batchEntries(input.RequestItems, this.action);
    entries.forEach(([name, asked]) => assertKeyCount(name, asked));
    const keyCount = sumOf(entries, ([, { Keys }]) => Keys.length);
    assertBatchSize(keyCount, MAX_KEYS, this.action);
    let spared = sparedOf(keyCount, context);
    const meter = new CapacityMeter(input.ReturnConsumedCapacity);
    const Responses = dictionary<Item[]>();
    const UnprocessedKeys = dictionary<Valid<KeysAndAttributes>>();
    let bytes = 0;
    for (const [name, asked] of entries) {
      const projection = projectionOf(asked);
      const keys = asked.Keys.map((key) => normaliseItem(key));
      const table = await this.directory.named(name, context);
      keys.forEach((key) => table.key.assertIsKey(key));
      assertDistinctKeys(keys.map((key) => table.key.positionOf(key)));
      const items: Item[] = (Responses[name] = []);
      for (const key of keys) {
        const stored = await this.reader.get(table, key);
        bytes += stored?.size ?? 0;
        if (bytes > MAX_RESPONSE_BYTES || spared-- <= 0) {
          (UnprocessedKeys[name] ??= { ...asked, Keys: [] }).Keys.push(key);
          continue;
        }
        meter.read(table, stored?.size, asked.ConsistentRead);
        if (stored) {
          items.push(projected(stored, projection));
        }
      }
    }
    return { Responses, UnprocessedKeys, ConsumedCapacity: meter.report() };
  }
}
