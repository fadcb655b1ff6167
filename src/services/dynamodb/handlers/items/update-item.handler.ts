import type { UpdateItemInput, UpdateItemOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { mapOf, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { attributeMap, writeMembers } from '../../dynamodb.schemas.js';
import { updateIntent } from '../../items/write-intent.js';
import { WriteService } from '../../items/write.service.js';

@Injectable()
export class UpdateItemHandler extends AbstractActionHandler<UpdateItemInput, UpdateItemOutput> {
  readonly action = DynamoDbAction.UpdateItem;
  override readonly access = { on: 'items' };
  readonly validator = Joi.object({
    ...writeMembers,
    Key: attributeMap.required(),
    AttributeUpdates: mapOf(Joi.object({ Action: oneOf('ADD', 'PUT', 'DELETE') })),
  });

  constructor(private readonly writes: WriteService) {
    super();
  }

  protected async handle(input: Valid<UpdateItemInput>, context: RequestContext): Promise<UpdateItemOutput> {
    return this.writes.writeOne(input, updateIntent(input), context);
  }
}
