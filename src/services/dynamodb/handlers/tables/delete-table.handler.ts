import type { DeleteTableInput, DeleteTableOutput } from '@aws-sdk/client-dynamodb';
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
export class DeleteTableHandler extends AbstractActionHandler<DeleteTableInput, DeleteTableOutput> {
  readonly action = DynamoDbAction.DeleteTable;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({ TableName: tableName.required() });

  constructor(
    private readonly directory: TableDirectory,
    private readonly tables: TableService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteTableInput>, context: RequestContext): Promise<DeleteTableOutput> {
    const table = await this.directory.named(input.TableName, context, noSuchTable);
    // AWS has forgotten the table's layout by the time that it answers.
    const {
      AttributeDefinitions,
      KeySchema,
      CreationDateTime,
      GlobalSecondaryIndexes,
      LocalSecondaryIndexes,
      ...description
    } = await this.tables.describe(table, 'DELETING');
    await this.tables.delete(table);
    return { TableDescription: description };
  }
}
