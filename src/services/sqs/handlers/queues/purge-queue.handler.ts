import type { PurgeQueueRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { QueueService } from '../../queues/queue.service.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class PurgeQueueHandler extends AbstractActionHandler<PurgeQueueRequest, void> {
  readonly action = SqsAction.PurgeQueue;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly queues: QueueService,
  ) {
    super();
  }

  protected async handle(input: Valid<PurgeQueueRequest>, context: RequestContext): Promise<void> {
    await this.queues.purge(await this.directory.atUrl(input.QueueUrl, context));
  }
}
