import type { ListQueuesRequest, ListQueuesResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { unlessEmpty, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { maxResults } from '../../sqs.schemas.js';

@Injectable()
export class ListQueuesHandler extends AbstractActionHandler<ListQueuesRequest, ListQueuesResult> {
  readonly action = SqsAction.ListQueues;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ MaxResults: maxResults });

  constructor(private readonly directory: QueueDirectory) {
    super();
  }

  protected async handle(input: Valid<ListQueuesRequest>, context: RequestContext): Promise<ListQueuesResult> {
    const { items, nextToken } = await this.directory.list(context, input.QueueNamePrefix, input);
    const urls = items.map((queue) => queue.url(context.baseUrl));
    return { QueueUrls: unlessEmpty(urls), NextToken: nextToken };
  }
}
