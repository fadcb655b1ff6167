import type {
  ItemCollectionMetrics,
  PutItemInput,
  PutItemOutput,
  ReturnValue,
  TransactWriteItemsOutput,
} from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { dictionary, type RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { invalid } from '../dynamodb.errors.js';
import { PathProjection } from '../expressions/paths.js';
import { rangeOf } from '../keys/key-condition.js';
import { valuesOf } from '../keys/key-schema.js';
import { TableDirectory } from '../tables/table-directory.js';
import { pickAttributes, type Item } from '../values/attribute-value.js';
import { itemsEqual } from '../values/compare.js';
import { sumOf } from '../values/size.js';
import { CapacityMeter } from './capacity-meter.js';
import type { ItemChange } from './item-change.js';
import { ItemWrite } from './item-write.js';
import { ItemWriter } from './item-writer.js';
import { ItemStore } from './item.store.js';
import type { WriteIntent } from './write-intent.js';

type Reporting = Pick<PutItemInput, 'ReturnConsumedCapacity' | 'ReturnItemCollectionMetrics'>;
type SingleWriteInput = Reporting & Valid<Pick<PutItemInput, 'TableName' | 'ReturnValues'>>;

const GIGABYTE = 1024 ** 3;

export function returnedAttributes(
  wanted: ReturnValue | undefined,
  intent: WriteIntent,
  { before, after }: ItemChange,
): Item | undefined {
  if (!wanted || wanted === 'NONE') {
    return undefined;
  }
  const isOld = wanted.endsWith('OLD');
  const item = (isOld ? before : after)?.item;
  if (!item || wanted.startsWith('ALL') || intent.kind !== 'update') {
    return item;
  }
  const paths = intent.actions.filter(({ kind }) => isOld || kind !== 'REMOVE').map(({ path }) => path);
  const updated = new PathProjection(paths).apply(item);
  return Object.keys(updated).length > 0 ? updated : undefined;
}

/** Carries out writes, and says of them what the caller asked to hear. */
@Injectable()
export class WriteService {
  constructor(
    private readonly directory: TableDirectory,
    private readonly writer: ItemWriter,
    private readonly items: ItemStore,
  ) {}

  async writeOne(input: SingleWriteInput, intent: WriteIntent, context: RequestContext): Promise<PutItemOutput> {
    const { ReturnValues = 'NONE' } = input;
    if (intent.kind !== 'update' && ReturnValues !== 'NONE' && ReturnValues !== 'ALL_OLD') {
      throw invalid('Return values set to invalid value');
    }
    const change = await this.writer.write(new ItemWrite(await this.directory.named(input.TableName, context), intent));
    const meter = new CapacityMeter(input.ReturnConsumedCapacity);
    meter.write(change);
    return {
      Attributes: returnedAttributes(ReturnValues, intent, change),
      ConsumedCapacity: meter.report()?.[0],
      ItemCollectionMetrics: input.ReturnItemCollectionMetrics === 'SIZE' ? await this.collectionOf(change) : undefined,
    };
  }

  async reportOn(changes: ItemChange[], input: Reporting, isTransaction = false): Promise<TransactWriteItemsOutput> {
    const meter = new CapacityMeter(input.ReturnConsumedCapacity, isTransaction);
    changes.forEach((change) => meter.write(change));
    return {
      ConsumedCapacity: meter.report(),
      ItemCollectionMetrics:
        input.ReturnItemCollectionMetrics === 'SIZE' ? await this.collectionsOf(changes) : undefined,
    };
  }

  private async collectionsOf(changes: ItemChange[]): Promise<Record<string, ItemCollectionMetrics[]> | undefined> {
    const byTable = new Map<string, ItemCollectionMetrics[]>();
    for (const change of changes) {
      const metrics = await this.collectionOf(change);
      const known = byTable.get(change.table.name) ?? [];
      if (metrics && !known.some(({ ItemCollectionKey }) => itemsEqual(ItemCollectionKey, metrics.ItemCollectionKey))) {
        byTable.set(change.table.name, [...known, metrics]);
      }
    }
    return byTable.size > 0 ? dictionary(byTable) : undefined;
  }

  /** Only a table with a local index has item collections. */
  private async collectionOf({ table, before, after }: ItemChange): Promise<ItemCollectionMetrics | undefined> {
    const item = (after ?? before)?.item;
    const localIndexes = table.definition.LocalSecondaryIndexes.map(({ IndexName }) => IndexName);
    if (!item || localIndexes.length === 0) {
      return undefined;
    }
    const partition = rangeOf(valuesOf(table.key.partition, item), []);
    const usages = await Promise.all(
      [undefined, ...localIndexes].map((name) => this.items.usage(table.id, name, partition)),
    );
    const gigabytes = Math.floor(sumOf(usages, ({ bytes }) => bytes) / GIGABYTE);
    return {
      ItemCollectionKey: pickAttributes(item, table.key.names.slice(0, 1)),
      SizeEstimateRangeGB: [gigabytes, gigabytes + 1],
    };
  }
}
