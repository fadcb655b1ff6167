import type { ListStreamsInput, ListStreamsOutput } from '@aws-sdk/client-dynamodb-streams';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbStreamsAction } from '../../../../generated/actions/dynamodbstreams.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { resourceName, streamArn } from '../../dynamodb.schemas.js';
import { StreamDirectory } from '../../streams/stream-directory.js';

const MAX_LISTED = 100;

@Injectable()
export class ListStreamsHandler extends AbstractActionHandler<ListStreamsInput, ListStreamsOutput> {
  readonly action = DynamoDbStreamsAction.ListStreams;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    TableName: resourceName,
    Limit: integer({ min: 1 }),
    ExclusiveStartStreamArn: streamArn,
  });

  constructor(private readonly directory: StreamDirectory) {
    super();
  }

  protected async handle(input: Valid<ListStreamsInput>, context: RequestContext): Promise<ListStreamsOutput> {
    const limit = Math.min(input.Limit ?? MAX_LISTED, MAX_LISTED);
    const found = await this.directory.list(context, input.TableName, input.ExclusiveStartStreamArn, limit + 1);
    return {
      Streams: found.slice(0, limit).map((stream) => stream.summarise()),
      LastEvaluatedStreamArn: found.length > limit ? found[limit - 1]?.arn : undefined,
    };
  }
}
