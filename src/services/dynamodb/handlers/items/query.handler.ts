import type { QueryInput, QueryOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { legacyConditions, searchMembers } from '../../dynamodb.schemas.js';
import { SearchService } from '../../items/search.service.js';

@Injectable()
export class QueryHandler extends AbstractActionHandler<QueryInput, QueryOutput> {
  readonly action = DynamoDbAction.Query;
  override readonly access = { on: 'items' };
  readonly validator = Joi.object({ ...searchMembers, KeyConditions: legacyConditions, QueryFilter: legacyConditions });

  constructor(private readonly searches: SearchService) {
    super();
  }

  protected async handle(input: Valid<QueryInput>, context: RequestContext): Promise<QueryOutput> {
    return this.searches.query(input, context);
  }
}
