import type { UntagResourceInput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn, tagKey } from '../../dynamodb.schemas.js';
import { TableDirectory } from '../../tables/table-directory.js';
import { TableService } from '../../tables/table.service.js';

@Injectable()
export class UntagResourceHandler extends AbstractActionHandler<UntagResourceInput, void> {
  readonly action = DynamoDbAction.UntagResource;
  override readonly access = { on: 'tableOrStream' };
  readonly validator = Joi.object({ ResourceArn: resourceArn, TagKeys: listOf(tagKey).required() });

  constructor(
    private readonly directory: TableDirectory,
    private readonly tables: TableService,
  ) {
    super();
  }

  protected async handle(input: Valid<UntagResourceInput>, context: RequestContext): Promise<void> {
    const table = await this.directory.atArn(input.ResourceArn, context);
    await this.tables.setTags(table, table.tags.without(input.TagKeys));
  }
}
