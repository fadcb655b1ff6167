import type { ListDeadLetterSourceQueuesRequest, ListDeadLetterSourceQueuesResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { maxResults, queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class ListDeadLetterSourceQueuesHandler extends AbstractActionHandler<
  ListDeadLetterSourceQueuesRequest,
  ListDeadLetterSourceQueuesResult
> {
  readonly action = SqsAction.ListDeadLetterSourceQueues;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl, MaxResults: maxResults });

  constructor(private readonly directory: QueueDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListDeadLetterSourceQueuesRequest>,
    context: RequestContext,
  ): Promise<ListDeadLetterSourceQueuesResult> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    const { items, nextToken } = await this.directory.sourcesOf(queue, input);
    return { queueUrls: items.map((source) => source.url(context.baseUrl)), NextToken: nextToken };
  }
}
