import type { ExecuteTransactionInput, ExecuteTransactionOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { clientRequestToken, returnConsumedCapacity, statementMembers } from '../../dynamodb.schemas.js';
import { StatementBatchService } from '../../partiql/statement-batch.service.js';
import { MAX_TRANSACTION_ITEMS } from '../../transactions/transaction.service.js';

@Injectable()
export class ExecuteTransactionHandler extends AbstractActionHandler<
  ExecuteTransactionInput,
  ExecuteTransactionOutput
> {
  readonly action = DynamoDbAction.ExecuteTransaction;
  override readonly access = {
    action: ['dynamodb:PartiQLSelect', 'dynamodb:PartiQLInsert', 'dynamodb:PartiQLUpdate', 'dynamodb:PartiQLDelete'],
    on: 'statements',
  };
  readonly validator = Joi.object({
    TransactStatements: listOf(Joi.object(statementMembers), { min: 1, max: MAX_TRANSACTION_ITEMS }).required(),
    ClientRequestToken: clientRequestToken,
    ReturnConsumedCapacity: returnConsumedCapacity,
  });

  constructor(private readonly batches: StatementBatchService) {
    super();
  }

  protected async handle(
    input: Valid<ExecuteTransactionInput>,
    context: RequestContext,
  ): Promise<ExecuteTransactionOutput> {
    return this.batches.transact(input, context);
  }
}
