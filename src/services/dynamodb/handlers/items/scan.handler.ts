import type { ScanInput, ScanOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { legacyConditions, searchMembers } from '../../dynamodb.schemas.js';
import { SearchService } from '../../items/search.service.js';

const MAX_SEGMENTS = 1_000_000;

@Injectable()
export class ScanHandler extends AbstractActionHandler<ScanInput, ScanOutput> {
  readonly action = DynamoDbAction.Scan;
  override readonly access = { on: 'items' };
  readonly validator = Joi.object({
    ...searchMembers,
    ScanFilter: legacyConditions,
    Segment: integer({ min: 0, max: MAX_SEGMENTS - 1 }),
    TotalSegments: integer({ min: 1, max: MAX_SEGMENTS }),
  });

  constructor(private readonly searches: SearchService) {
    super();
  }

  protected async handle(input: Valid<ScanInput>, context: RequestContext): Promise<ScanOutput> {
    return this.searches.scan(input, context);
  }
}
