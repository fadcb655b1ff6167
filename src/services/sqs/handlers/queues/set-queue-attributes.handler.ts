import type { SetQueueAttributesRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { QueueService } from '../../queues/queue.service.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class SetQueueAttributesHandler extends AbstractActionHandler<SetQueueAttributesRequest, void> {
  readonly action = SqsAction.SetQueueAttributes;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl, Attributes: Joi.object().required() });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly queues: QueueService,
  ) {
    super();
  }

  protected async handle(input: Valid<SetQueueAttributesRequest>, context: RequestContext): Promise<void> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    await this.queues.setAttributes(queue, input.Attributes);
  }
}
