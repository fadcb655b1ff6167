import type { UpdateTimeToLiveInput, UpdateTimeToLiveOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noSuchTable } from '../../dynamodb.errors.js';
import { attributeName, tableName } from '../../dynamodb.schemas.js';
import { ExpiryService } from '../../expiry/expiry.service.js';
import { TableDirectory } from '../../tables/table-directory.js';

@Injectable()
export class UpdateTimeToLiveHandler extends AbstractActionHandler<UpdateTimeToLiveInput, UpdateTimeToLiveOutput> {
  readonly action = DynamoDbAction.UpdateTimeToLive;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({
    TableName: tableName.required(),
    TimeToLiveSpecification: Joi.object({
      Enabled: Joi.boolean().required(),
      AttributeName: attributeName.required(),
    }).required(),
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly expiry: ExpiryService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UpdateTimeToLiveInput>,
    context: RequestContext,
  ): Promise<UpdateTimeToLiveOutput> {
    const { TableName, TimeToLiveSpecification } = input;
    await this.expiry.configure(await this.directory.named(TableName, context, noSuchTable), TimeToLiveSpecification);
    return { TimeToLiveSpecification };
  }
}
