import type { DescribeTableInput, DescribeTableOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noSuchTable } from '../../dynamodb.errors.js';
import { tableName } from '../../dynamodb.schemas.js';
import { TableDirectory } from '../../tables/table-directory.js';
import { TableService } from '../../tables/table.service.js';

@Injectable()
export class DescribeTableHandler extends AbstractActionHandler<DescribeTableInput, DescribeTableOutput> {
  readonly action = DynamoDbAction.DescribeTable;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({ TableName: tableName.required() });

  constructor(
    private readonly directory: TableDirectory,
    private readonly tables: TableService,
  ) {
    super();
  }

  protected async handle(input: Valid<DescribeTableInput>, context: RequestContext): Promise<DescribeTableOutput> {
    return { Table: await this.tables.describe(await this.directory.named(input.TableName, context, noSuchTable)) };
  }
}
