import type { ChangeMessageVisibilityRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ReceiptService } from '../../messages/receipt.service.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class ChangeMessageVisibilityHandler extends AbstractActionHandler<ChangeMessageVisibilityRequest, void> {
  readonly action = SqsAction.ChangeMessageVisibility;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({
    QueueUrl: queueUrl,
    ReceiptHandle: Joi.string().required(),
    VisibilityTimeout: integer().required(),
  });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly receipts: ReceiptService,
  ) {
    super();
  }

  protected async handle(input: Valid<ChangeMessageVisibilityRequest>, context: RequestContext): Promise<void> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    await this.receipts.changeVisibility(queue, input.ReceiptHandle, input.VisibilityTimeout);
  }
}
