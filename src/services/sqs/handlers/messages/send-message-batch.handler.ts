import type { SendMessageBatchRequest, SendMessageBatchResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text, unlessEmpty, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertWellFormedBatch, batchOf, runBatch } from '../../messages/batch.js';
import { assertFitsQueueType, sizeOfMessage } from '../../messages/outgoing-message.js';
import { SenderService } from '../../messages/sender.service.js';
import { MAX_MESSAGE_BYTES } from '../../queues/queue-attributes.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { batchTooLong, invalidParameter } from '../../sqs.errors.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class SendMessageBatchHandler extends AbstractActionHandler<SendMessageBatchRequest, SendMessageBatchResult> {
  readonly action = SqsAction.SendMessageBatch;
  override readonly access = { action: 'sqs:SendMessage', on: 'queue' };
  override readonly mishaps = ['failEntries', 'duplicate'] as const;
  readonly validator = Joi.object({
    QueueUrl: queueUrl,
    Entries: batchOf({ MessageBody: text().required(), DelaySeconds: integer() }),
  });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly sender: SenderService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<SendMessageBatchRequest>,
    context: RequestContext,
  ): Promise<SendMessageBatchResult> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    assertWellFormedBatch(this.action, input.Entries);
    const size = input.Entries.reduce((total, entry) => total + sizeOfMessage(entry), 0);
    if (size > MAX_MESSAGE_BYTES) {
      throw batchTooLong(size, MAX_MESSAGE_BYTES);
    }
    if (queue.isFifo && input.Entries.some(({ MessageGroupId }) => MessageGroupId === undefined)) {
      throw invalidParameter('The request must contain the parameter MessageGroupId.');
    }
    input.Entries.forEach((entry) => assertFitsQueueType(queue, entry));
    const { Successful, Failed } = await runBatch(input.Entries, context, (entry) =>
      this.sender.send(queue, entry, context),
    );
    return { Successful, Failed: unlessEmpty(Failed) };
  }
}
