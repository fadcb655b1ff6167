import type { GetShardIteratorInput, GetShardIteratorOutput } from '@aws-sdk/client-dynamodb-streams';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbStreamsAction } from '../../../../generated/actions/dynamodbstreams.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { shardId, streamArn } from '../../dynamodb.schemas.js';
import { ShardReader } from '../../streams/shard-reader.js';

@Injectable()
export class GetShardIteratorHandler extends AbstractActionHandler<GetShardIteratorInput, GetShardIteratorOutput> {
  readonly action = DynamoDbStreamsAction.GetShardIterator;
  override readonly access = { on: 'stream' };
  readonly validator = Joi.object({
    StreamArn: streamArn.required(),
    ShardId: shardId.required(),
    ShardIteratorType: oneOf(
      'TRIM_HORIZON',
      'LATEST',
      'AT_SEQUENCE_NUMBER',
      'AFTER_SEQUENCE_NUMBER',
      'AT_TIMESTAMP',
    ).required(),
    SequenceNumber: text({ min: 21, max: 40 }),
  });

  constructor(private readonly shards: ShardReader) {
    super();
  }

  protected async handle(
    input: Valid<GetShardIteratorInput>,
    context: RequestContext,
  ): Promise<GetShardIteratorOutput> {
    return { ShardIterator: await this.shards.iteratorFor(input, context) };
  }
}
