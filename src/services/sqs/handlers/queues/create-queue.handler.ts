import type { CreateQueueRequest, CreateQueueResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { TagSet, text, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueService } from '../../queues/queue.service.js';
import { tags } from '../../sqs.schemas.js';

@Injectable()
export class CreateQueueHandler extends AbstractActionHandler<CreateQueueRequest, CreateQueueResult> {
  readonly action = SqsAction.CreateQueue;
  override readonly access = [{ on: 'newQueue' }, { action: 'sqs:TagQueue', on: 'newQueue', when: 'tags' }];
  readonly validator = Joi.object({ QueueName: text().required(), tags });

  constructor(private readonly queues: QueueService) {
    super();
  }

  protected async handle(input: Valid<CreateQueueRequest>, context: RequestContext): Promise<CreateQueueResult> {
    const definition = { name: input.QueueName, attributes: input.Attributes ?? {}, tags: TagSet.fromMap(input.tags) };
    const queue = await this.queues.create(definition, context);
    context.notes.resource = queue.arn;
    return { QueueUrl: queue.url(context.baseUrl) };
  }
}
