import type { GetRecordsInput, GetRecordsOutput } from '@aws-sdk/client-dynamodb-streams';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbStreamsAction } from '../../../../generated/actions/dynamodbstreams.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { MAX_RECORDS, ShardReader } from '../../streams/shard-reader.js';

@Injectable()
export class GetRecordsHandler extends AbstractActionHandler<GetRecordsInput, GetRecordsOutput> {
  readonly action = DynamoDbStreamsAction.GetRecords;
  override readonly access = { on: 'stream' };
  readonly validator = Joi.object({
    ShardIterator: text({ min: 1, max: 2048 }).required(),
    Limit: integer({ min: 1, max: MAX_RECORDS }),
  });

  constructor(private readonly shards: ShardReader) {
    super();
  }

  protected async handle(input: Valid<GetRecordsInput>, context: RequestContext): Promise<GetRecordsOutput> {
    return this.shards.read(input.ShardIterator, input.Limit ?? MAX_RECORDS, context);
  }
}
