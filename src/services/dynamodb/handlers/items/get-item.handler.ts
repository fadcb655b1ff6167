import type { GetItemInput, GetItemOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { attributeMap, attributesToGet, returnConsumedCapacity, tableName } from '../../dynamodb.schemas.js';
import { CapacityMeter } from '../../items/capacity-meter.js';
import { ItemReader } from '../../items/item-reader.js';
import { projected, projectionOf } from '../../items/read-request.js';
import { TableDirectory } from '../../tables/table-directory.js';
import { normaliseItem } from '../../values/normalise.js';

@Injectable()
export class GetItemHandler extends AbstractActionHandler<GetItemInput, GetItemOutput> {
  readonly action = DynamoDbAction.GetItem;
  override readonly access = { on: 'items' };
  readonly validator = Joi.object({
    TableName: tableName.required(),
    Key: attributeMap.required(),
    AttributesToGet: attributesToGet,
    ReturnConsumedCapacity: returnConsumedCapacity,
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly reader: ItemReader,
  ) {
    super();
  }

  protected async handle(input: Valid<GetItemInput>, context: RequestContext): Promise<GetItemOutput> {
    const projection = projectionOf(input);
    const key = normaliseItem(input.Key);
    const table = await this.directory.named(input.TableName, context);
    const stored = await this.reader.get(table, key);
    const meter = new CapacityMeter(input.ReturnConsumedCapacity);
    meter.read(table, stored?.size, input.ConsistentRead);
    return { Item: stored && projected(stored, projection), ConsumedCapacity: meter.report()?.[0] };
  }
}
