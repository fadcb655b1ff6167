import type { UntagQueueRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { QueueService } from '../../queues/queue.service.js';
import * as errors from '../../sqs.errors.js';
import { assertValidTagKey, queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class UntagQueueHandler extends AbstractActionHandler<UntagQueueRequest, void> {
  readonly action = SqsAction.UntagQueue;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl, TagKeys: listOf(text()).required() });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly queues: QueueService,
  ) {
    super();
  }

  protected async handle(input: Valid<UntagQueueRequest>, context: RequestContext): Promise<void> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    if (input.TagKeys.length === 0) {
      throw errors.invalidTagKey();
    }
    input.TagKeys.forEach(assertValidTagKey);
    await this.queues.setTags(queue, queue.tags.without(input.TagKeys));
  }
}
