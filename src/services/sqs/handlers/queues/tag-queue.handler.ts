import type { TagQueueRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { TagSet, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { QueueService } from '../../queues/queue.service.js';
import * as errors from '../../sqs.errors.js';
import { queueUrl, tags } from '../../sqs.schemas.js';

@Injectable()
export class TagQueueHandler extends AbstractActionHandler<TagQueueRequest, void> {
  readonly action = SqsAction.TagQueue;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl, Tags: tags.required() });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly queues: QueueService,
  ) {
    super();
  }

  protected async handle(input: Valid<TagQueueRequest>, context: RequestContext): Promise<void> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    const added = TagSet.fromMap(input.Tags);
    if (added.size === 0) {
      throw errors.missingParameter('Tags');
    }
    await this.queues.setTags(queue, queue.tags.with(added));
  }
}
