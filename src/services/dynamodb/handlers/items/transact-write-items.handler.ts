import type { TransactWriteItem, TransactWriteItemsInput, TransactWriteItemsOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { invalid } from '../../dynamodb.errors.js';
import {
  attributeMap,
  clientRequestToken,
  returnConsumedCapacity,
  returnItemCollectionMetrics,
  returnValuesOnFailure,
  tableName,
} from '../../dynamodb.schemas.js';
import { keyedIntent, putIntent, updateIntent, type WriteIntent } from '../../items/write-intent.js';
import { TableDirectory } from '../../tables/table-directory.js';
import {
  MAX_TRANSACTION_ITEMS,
  TransactionService,
  type TransactionalWrite,
} from '../../transactions/transaction.service.js';
import { normaliseAtAnyDepth } from '../../values/normalise.js';

const part = Joi.object({
  TableName: tableName.required(),
  ReturnValuesOnConditionCheckFailure: returnValuesOnFailure,
});
const keyedPart = part.keys({ Key: attributeMap.required() });
const transactItem = Joi.object({
  ConditionCheck: keyedPart.keys({ ConditionExpression: text().required() }),
  Put: part.keys({ Item: attributeMap.required() }),
  Delete: keyedPart,
  Update: keyedPart.keys({ UpdateExpression: text().required() }),
});

function partOf({ ConditionCheck, Put, Delete, Update }: Valid<TransactWriteItem>): {
  name: string;
  intent: WriteIntent;
} {
  const [only, ...others] = [
    ConditionCheck && {
      name: ConditionCheck.TableName,
      intent: keyedIntent('check', ConditionCheck, normaliseAtAnyDepth),
    },
    Put && { name: Put.TableName, intent: putIntent(Put) },
    Delete && { name: Delete.TableName, intent: keyedIntent('delete', Delete) },
    Update && { name: Update.TableName, intent: updateIntent(Update, normaliseAtAnyDepth) },
  ].filter((given) => given !== undefined);
  if (!only || others.length > 0) {
    throw invalid('TransactItems can only contain one of Check, Put, Update or Delete');
  }
  return only;
}

@Injectable()
export class TransactWriteItemsHandler extends AbstractActionHandler<
  TransactWriteItemsInput,
  TransactWriteItemsOutput
> {
  readonly action = DynamoDbAction.TransactWriteItems;
  override readonly access = {
    action: ['dynamodb:PutItem', 'dynamodb:UpdateItem', 'dynamodb:DeleteItem', 'dynamodb:ConditionCheckItem'],
    on: 'transaction',
  };
  readonly validator = Joi.object({
    TransactItems: listOf(transactItem, { min: 1, max: MAX_TRANSACTION_ITEMS }).required(),
    ReturnConsumedCapacity: returnConsumedCapacity,
    ReturnItemCollectionMetrics: returnItemCollectionMetrics,
    ClientRequestToken: clientRequestToken,
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly transactions: TransactionService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<TransactWriteItemsInput>,
    context: RequestContext,
  ): Promise<TransactWriteItemsOutput> {
    const parts: TransactionalWrite[] = [];
    for (const { name, intent } of input.TransactItems.map(partOf)) {
      parts.push({ table: await this.directory.named(name, context), intent });
    }
    return this.transactions.write(await this.transactions.plan(parts), input, context);
  }
}
