import type { ChangeMessageVisibilityBatchRequest, ChangeMessageVisibilityBatchResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertWellFormedBatch, batchOf, runBatch } from '../../messages/batch.js';
import { ReceiptService } from '../../messages/receipt.service.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class ChangeMessageVisibilityBatchHandler extends AbstractActionHandler<
  ChangeMessageVisibilityBatchRequest,
  ChangeMessageVisibilityBatchResult
> {
  readonly action = SqsAction.ChangeMessageVisibilityBatch;
  override readonly access = { action: 'sqs:ChangeMessageVisibility', on: 'queue' };
  override readonly mishaps = ['failEntries'] as const;
  readonly validator = Joi.object({
    QueueUrl: queueUrl,
    Entries: batchOf({ ReceiptHandle: text().required(), VisibilityTimeout: integer() }),
  });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly receipts: ReceiptService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ChangeMessageVisibilityBatchRequest>,
    context: RequestContext,
  ): Promise<ChangeMessageVisibilityBatchResult> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    assertWellFormedBatch(this.action, input.Entries);
    return runBatch(input.Entries, context, ({ ReceiptHandle, VisibilityTimeout = 0 }) =>
      this.receipts.changeVisibility(queue, ReceiptHandle, VisibilityTimeout),
    );
  }
}
