import type { DeleteItemInput, DeleteItemOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { attributeMap, writeMembers } from '../../dynamodb.schemas.js';
import { keyedIntent } from '../../items/write-intent.js';
import { WriteService } from '../../items/write.service.js';

@Injectable()
export class DeleteItemHandler extends AbstractActionHandler<DeleteItemInput, DeleteItemOutput> {
  readonly action = DynamoDbAction.DeleteItem;
  override readonly access = { on: 'items' };
  readonly validator = Joi.object({ ...writeMembers, Key: attributeMap.required() });

  constructor(private readonly writes: WriteService) {
    super();
  }

  protected async handle(input: Valid<DeleteItemInput>, context: RequestContext): Promise<DeleteItemOutput> {
    return this.writes.writeOne(input, keyedIntent('delete', input), context);
  }
}
