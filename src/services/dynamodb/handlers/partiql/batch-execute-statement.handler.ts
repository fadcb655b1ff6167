import type { BatchExecuteStatementInput, BatchExecuteStatementOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { returnConsumedCapacity, statementMembers } from '../../dynamodb.schemas.js';
import { CapacityMeter } from '../../items/capacity-meter.js';
import { StatementBatchService } from '../../partiql/statement-batch.service.js';

@Injectable()
export class BatchExecuteStatementHandler extends AbstractActionHandler<
  BatchExecuteStatementInput,
  BatchExecuteStatementOutput
> {
  readonly action = DynamoDbAction.BatchExecuteStatement;
  override readonly access = {
    action: ['dynamodb:PartiQLSelect', 'dynamodb:PartiQLInsert', 'dynamodb:PartiQLUpdate', 'dynamodb:PartiQLDelete'],
    on: 'statements',
    perItem: true,
  };
  override readonly mishaps = ['failEntries'] as const;
  readonly validator = Joi.object({
    Statements: listOf(Joi.object(statementMembers), { min: 1, max: 25 }).required(),
    ReturnConsumedCapacity: returnConsumedCapacity,
  });

  constructor(private readonly batches: StatementBatchService) {
    super();
  }

  protected async handle(
    input: Valid<BatchExecuteStatementInput>,
    context: RequestContext,
  ): Promise<BatchExecuteStatementOutput> {
    const meter = new CapacityMeter(input.ReturnConsumedCapacity);
    return { Responses: await this.batches.batch(input.Statements, meter, context), ConsumedCapacity: meter.report() };
  }
}
