import type { PutItemInput, PutItemOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { attributeMap, writeMembers } from '../../dynamodb.schemas.js';
import { putIntent } from '../../items/write-intent.js';
import { WriteService } from '../../items/write.service.js';

@Injectable()
export class PutItemHandler extends AbstractActionHandler<PutItemInput, PutItemOutput> {
  readonly action = DynamoDbAction.PutItem;
  override readonly access = { on: 'items' };
  readonly validator = Joi.object({ ...writeMembers, Item: attributeMap.required() });

  constructor(private readonly writes: WriteService) {
    super();
  }

  protected async handle(input: Valid<PutItemInput>, context: RequestContext): Promise<PutItemOutput> {
    return this.writes.writeOne(input, putIntent(input), context);
  }
}
