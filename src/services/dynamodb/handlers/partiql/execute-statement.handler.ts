import type { ExecuteStatementInput, ExecuteStatementOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { returnConsumedCapacity, statementMembers } from '../../dynamodb.schemas.js';
import { CapacityMeter } from '../../items/capacity-meter.js';
import { bindStatement } from '../../partiql/bound-statement.js';
import { isSelect, StatementService } from '../../partiql/statement.service.js';
import { planWrite } from '../../partiql/write-plan.js';
import { TableDirectory } from '../../tables/table-directory.js';

@Injectable()
export class ExecuteStatementHandler extends AbstractActionHandler<ExecuteStatementInput, ExecuteStatementOutput> {
  readonly action = DynamoDbAction.ExecuteStatement;
  override readonly access = {
    action: ['dynamodb:PartiQLSelect', 'dynamodb:PartiQLInsert', 'dynamodb:PartiQLUpdate', 'dynamodb:PartiQLDelete'],
    on: 'statements',
  };
  readonly validator = Joi.object({
    ...statementMembers,
    NextToken: text({ min: 1, max: 32768 }),
    Limit: integer({ min: 1 }),
    ReturnConsumedCapacity: returnConsumedCapacity,
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly statements: StatementService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ExecuteStatementInput>,
    context: RequestContext,
  ): Promise<ExecuteStatementOutput> {
    const statement = bindStatement(input);
    const table = await this.directory.named(statement.table, context);
    const meter = new CapacityMeter(input.ReturnConsumedCapacity);
    if (isSelect(statement)) {
      return {
        ...(await this.statements.select(statement, table, input, meter)),
        ConsumedCapacity: meter.report()?.[0],
      };
    }
    const returned = await this.statements.write(statement, planWrite(statement, table), meter);
    return { Items: returned ? [returned] : [], ConsumedCapacity: meter.report()?.[0] };
  }
}
