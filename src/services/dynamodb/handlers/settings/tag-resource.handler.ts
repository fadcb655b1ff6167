import type { TagResourceInput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { TagSet, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceArn, tagList } from '../../dynamodb.schemas.js';
import { TableDirectory } from '../../tables/table-directory.js';
import { TableService } from '../../tables/table.service.js';

@Injectable()
export class TagResourceHandler extends AbstractActionHandler<TagResourceInput, void> {
  readonly action = DynamoDbAction.TagResource;
  override readonly access = { on: 'tableOrStream' };
  readonly validator = Joi.object({ ResourceArn: resourceArn, Tags: tagList.required() });

  constructor(
    private readonly directory: TableDirectory,
    private readonly tables: TableService,
  ) {
    super();
  }

  protected async handle(input: Valid<TagResourceInput>, context: RequestContext): Promise<void> {
    const table = await this.directory.atArn(input.ResourceArn, context);
    await this.tables.setTags(table, table.tags.with(TagSet.of(input.Tags)));
  }
}
