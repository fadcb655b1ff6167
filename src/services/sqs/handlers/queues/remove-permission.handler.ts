import type { RemovePermissionRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { policyWithout } from '../../queues/queue-permissions.js';
import { QueueService } from '../../queues/queue.service.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class RemovePermissionHandler extends AbstractActionHandler<RemovePermissionRequest, void> {
  readonly action = SqsAction.RemovePermission;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl, Label: Joi.string().required() });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly queues: QueueService,
  ) {
    super();
  }

  protected async handle(input: Valid<RemovePermissionRequest>, context: RequestContext): Promise<void> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    await this.queues.setAttributes(queue, { Policy: policyWithout(queue, input.Label) });
  }
}
