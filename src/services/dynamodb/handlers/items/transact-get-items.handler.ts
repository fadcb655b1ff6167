import type { TransactGetItemsInput, TransactGetItemsOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { attributeMap, returnConsumedCapacity, tableName } from '../../dynamodb.schemas.js';
import { projected, projectionOf } from '../../items/read-request.js';
import { TableDirectory } from '../../tables/table-directory.js';
import {
  MAX_TRANSACTION_ITEMS,
  TransactionService,
  type TransactionalRead,
} from '../../transactions/transaction.service.js';
import { normaliseItem } from '../../values/normalise.js';

const get = Joi.object({ TableName: tableName.required(), Key: attributeMap.required() });

@Injectable()
export class TransactGetItemsHandler extends AbstractActionHandler<TransactGetItemsInput, TransactGetItemsOutput> {
  readonly action = DynamoDbAction.TransactGetItems;
  override readonly access = { action: 'dynamodb:GetItem', on: 'transaction' };
  readonly validator = Joi.object({
    TransactItems: listOf(Joi.object({ Get: get.required() }), { min: 1, max: MAX_TRANSACTION_ITEMS }).required(),
    ReturnConsumedCapacity: returnConsumedCapacity,
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly transactions: TransactionService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<TransactGetItemsInput>,
    context: RequestContext,
  ): Promise<TransactGetItemsOutput> {
    const projections = input.TransactItems.map(({ Get }) => projectionOf(Get));
    const reads: TransactionalRead[] = [];
    for (const { Get } of input.TransactItems) {
      reads.push({ key: normaliseItem(Get.Key), table: await this.directory.named(Get.TableName, context) });
    }
    const { found, ConsumedCapacity } = await this.transactions.read(reads, input.ReturnConsumedCapacity);
    return {
      Responses: found.map((stored, index) => ({ Item: stored && projected(stored, projections[index]) })),
      ConsumedCapacity,
    };
  }
}
