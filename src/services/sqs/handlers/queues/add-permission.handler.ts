import type { AddPermissionRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { policyWith } from '../../queues/queue-permissions.js';
import { QueueService } from '../../queues/queue.service.js';
import { queueUrl } from '../../sqs.schemas.js';

@Injectable()
export class AddPermissionHandler extends AbstractActionHandler<AddPermissionRequest, void> {
  readonly action = SqsAction.AddPermission;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({
    QueueUrl: queueUrl,
    Label: Joi.string().required(),
    AWSAccountIds: listOf(text()).default([]),
    Actions: listOf(text()).default([]),
  });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly queues: QueueService,
  ) {
    super();
  }

  protected async handle(input: Valid<AddPermissionRequest>, context: RequestContext): Promise<void> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    const permission = { label: input.Label, accountIds: input.AWSAccountIds, actions: input.Actions };
    await this.queues.setAttributes(queue, { Policy: policyWith(queue, permission) });
  }
}
