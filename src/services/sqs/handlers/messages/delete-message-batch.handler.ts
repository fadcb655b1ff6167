import type { DeleteMessageBatchRequest, DeleteMessageBatchResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertWellFormedBatch, batchOf, runBatch } from '../../messages/batch.js';
import { ReceiptService } from '../../messages/receipt.service.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class DeleteMessageBatchHandler extends AbstractActionHandler<
  DeleteMessageBatchRequest,
  DeleteMessageBatchResult
> {
  readonly action = SqsAction.DeleteMessageBatch;
  override readonly access = { action: 'sqs:DeleteMessage', on: 'queue' };
  override readonly mishaps = ['failEntries'] as const;
  readonly validator = Joi.object({ QueueUrl: queueUrl, Entries: batchOf({ ReceiptHandle: text().required() }) });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly receipts: ReceiptService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteMessageBatchRequest>,
    context: RequestContext,
  ): Promise<DeleteMessageBatchResult> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    assertWellFormedBatch(this.action, input.Entries);
    return runBatch(input.Entries, context, (entry) => this.receipts.delete(queue, entry.ReceiptHandle));
  }
}
