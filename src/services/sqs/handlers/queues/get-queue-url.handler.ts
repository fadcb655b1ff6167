import type { GetQueueUrlRequest, GetQueueUrlResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { regionalArn, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import * as errors from '../../sqs.errors.js';

@Injectable()
export class GetQueueUrlHandler extends AbstractActionHandler<GetQueueUrlRequest, GetQueueUrlResult> {
  readonly action = SqsAction.GetQueueUrl;
  override readonly access = { on: 'namedQueue' };
  readonly validator = Joi.object({ QueueName: Joi.string().required() });

  constructor(private readonly directory: QueueDirectory) {
    super();
  }

  protected async handle(input: Valid<GetQueueUrlRequest>, context: RequestContext): Promise<GetQueueUrlResult> {
    const owner = { accountId: input.QueueOwnerAWSAccountId ?? context.accountId, region: context.region };
    context.notes.resource = regionalArn('sqs', owner, input.QueueName);
    const queue = await this.directory.find(owner, input.QueueName);
    if (!queue) {
      throw errors.queueDoesNotExist();
    }
    return { QueueUrl: queue.url(context.baseUrl) };
  }
}
