import type { DescribeContinuousBackupsInput, DescribeContinuousBackupsOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { Clock } from '../../../../platform/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { tableNotFound } from '../../dynamodb.errors.js';
import { tableName } from '../../dynamodb.schemas.js';
import { describeContinuousBackups } from '../../tables/continuous-backups.js';
import { TableDirectory } from '../../tables/table-directory.js';

@Injectable()
export class DescribeContinuousBackupsHandler extends AbstractActionHandler<
  DescribeContinuousBackupsInput,
  DescribeContinuousBackupsOutput
> {
  readonly action = DynamoDbAction.DescribeContinuousBackups;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({ TableName: tableName.required() });

  constructor(
    private readonly directory: TableDirectory,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DescribeContinuousBackupsInput>,
    context: RequestContext,
  ): Promise<DescribeContinuousBackupsOutput> {
    const table = await this.directory.named(input.TableName, context, tableNotFound);
    return { ContinuousBackupsDescription: describeContinuousBackups(table, this.clock.now()) };
  }
}
