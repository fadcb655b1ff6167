import type { SendMessageRequest, SendMessageResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertFitsQueueType } from '../../messages/outgoing-message.js';
import { SenderService } from '../../messages/sender.service.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class SendMessageHandler extends AbstractActionHandler<SendMessageRequest, SendMessageResult> {
  readonly action = SqsAction.SendMessage;
  override readonly access = { on: 'queue' };
  override readonly mishaps = ['duplicate'] as const;
  readonly validator = Joi.object({
    QueueUrl: queueUrl,
    MessageBody: Joi.string().required(),
    DelaySeconds: integer(),
  });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly sender: SenderService,
  ) {
    super();
  }

  protected async handle(input: Valid<SendMessageRequest>, context: RequestContext): Promise<SendMessageResult> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    assertFitsQueueType(queue, input);
    return this.sender.send(queue, input, context);
  }
}
