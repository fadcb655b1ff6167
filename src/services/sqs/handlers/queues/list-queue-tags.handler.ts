import type { ListQueueTagsRequest, ListQueueTagsResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class ListQueueTagsHandler extends AbstractActionHandler<ListQueueTagsRequest, ListQueueTagsResult> {
  readonly action = SqsAction.ListQueueTags;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl });

  constructor(private readonly directory: QueueDirectory) {
    super();
  }

  protected async handle(input: Valid<ListQueueTagsRequest>, context: RequestContext): Promise<ListQueueTagsResult> {
    const { tags } = await this.directory.atUrl(input.QueueUrl, context);
    return { Tags: tags.size === 0 ? undefined : tags.toMap() };
  }
}
