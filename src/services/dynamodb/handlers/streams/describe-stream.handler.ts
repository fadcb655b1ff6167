import type { DescribeStreamInput, DescribeStreamOutput } from '@aws-sdk/client-dynamodb-streams';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbStreamsAction } from '../../../../generated/actions/dynamodbstreams.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { shardId, streamArn } from '../../dynamodb.schemas.js';
import { RecordStore } from '../../streams/record.store.js';
import { StreamDirectory } from '../../streams/stream-directory.js';

@Injectable()
export class DescribeStreamHandler extends AbstractActionHandler<DescribeStreamInput, DescribeStreamOutput> {
  readonly action = DynamoDbStreamsAction.DescribeStream;
  override readonly access = { on: 'stream' };
  readonly validator = Joi.object({
    StreamArn: streamArn.required(),
    Limit: integer({ min: 1 }),
    ExclusiveStartShardId: shardId,
    ShardFilter: Joi.object({ Type: oneOf('CHILD_SHARDS'), ShardId: shardId }),
  });

  constructor(
    private readonly directory: StreamDirectory,
    private readonly records: RecordStore,
  ) {
    super();
  }

  protected async handle(input: Valid<DescribeStreamInput>, context: RequestContext): Promise<DescribeStreamOutput> {
    const stream = await this.directory.atArn(input.StreamArn, context);
    const description = stream.describe(await this.records.lastSequence(stream.arn));
    // The only shard has no children.
    const listsShard = !input.ShardFilter && stream.shardId > (input.ExclusiveStartShardId ?? '');
    return { StreamDescription: listsShard ? description : { ...description, Shards: [] } };
  }
}
