import type { ListTablesInput, ListTablesOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceName } from '../../dynamodb.schemas.js';
import { TableDirectory } from '../../tables/table-directory.js';

const MAX_LISTED = 100;

@Injectable()
export class ListTablesHandler extends AbstractActionHandler<ListTablesInput, ListTablesOutput> {
  readonly action = DynamoDbAction.ListTables;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    ExclusiveStartTableName: resourceName,
    Limit: integer({ min: 1, max: MAX_LISTED }),
  });

  constructor(private readonly directory: TableDirectory) {
    super();
  }

  protected async handle(input: Valid<ListTablesInput>, context: RequestContext): Promise<ListTablesOutput> {
    const { ExclusiveStartTableName: after, Limit = MAX_LISTED } = input;
    const names = await this.directory.namesAfter(context, after, Limit + 1);
    return {
      TableNames: names.slice(0, Limit),
      LastEvaluatedTableName: names.length > Limit ? names[Limit - 1] : undefined,
    };
  }
}
