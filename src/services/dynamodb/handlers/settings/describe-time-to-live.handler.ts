import type { DescribeTimeToLiveInput, DescribeTimeToLiveOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noSuchTable } from '../../dynamodb.errors.js';
import { tableName } from '../../dynamodb.schemas.js';
import { describeTimeToLive } from '../../tables/table-description.js';
import { TableDirectory } from '../../tables/table-directory.js';

@Injectable()
export class DescribeTimeToLiveHandler extends AbstractActionHandler<
  DescribeTimeToLiveInput,
  DescribeTimeToLiveOutput
> {
  readonly action = DynamoDbAction.DescribeTimeToLive;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({ TableName: tableName.required() });

  constructor(private readonly directory: TableDirectory) {
    super();
  }

  protected async handle(
    input: Valid<DescribeTimeToLiveInput>,
    context: RequestContext,
  ): Promise<DescribeTimeToLiveOutput> {
    const table = await this.directory.named(input.TableName, context, noSuchTable);
    return { TimeToLiveDescription: describeTimeToLive(table.definition) };
  }
}
