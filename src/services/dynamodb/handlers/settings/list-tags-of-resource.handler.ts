import type { ListTagsOfResourceInput, ListTagsOfResourceOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { pageOf, text, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { invalidNextToken } from '../../dynamodb.errors.js';
import { resourceArn } from '../../dynamodb.schemas.js';
import { TableDirectory } from '../../tables/table-directory.js';

const TAGS_PER_PAGE = 10;

@Injectable()
export class ListTagsOfResourceHandler extends AbstractActionHandler<
  ListTagsOfResourceInput,
  ListTagsOfResourceOutput
> {
  readonly action = DynamoDbAction.ListTagsOfResource;
  override readonly access = { on: 'tableOrStream' };
  readonly validator = Joi.object({ ResourceArn: resourceArn, NextToken: text() });

  constructor(private readonly directory: TableDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListTagsOfResourceInput>,
    context: RequestContext,
  ): Promise<ListTagsOfResourceOutput> {
    const table = await this.directory.atArn(input.ResourceArn, context);
    const request = { limit: TAGS_PER_PAGE, token: input.NextToken, invalidToken: invalidNextToken };
    const { items, nextToken } = await pageOf(request, ({ Key }) => Key, table.tags.toList());
    return { Tags: items, NextToken: nextToken };
  }
}
