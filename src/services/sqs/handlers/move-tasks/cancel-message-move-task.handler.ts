import type { CancelMessageMoveTaskRequest, CancelMessageMoveTaskResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { parseTaskHandle } from '../../move-tasks/move-task.entity.js';
import { MoveTaskService } from '../../move-tasks/move-task.service.js';

@Injectable()
export class CancelMessageMoveTaskHandler extends AbstractActionHandler<
  CancelMessageMoveTaskRequest,
  CancelMessageMoveTaskResult
> {
  readonly action = SqsAction.CancelMessageMoveTask;
  override readonly access = {
    action: ['sqs:CancelMessageMoveTask', 'sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes'],
    on: 'source',
  };
  readonly validator = Joi.object({ TaskHandle: Joi.string().required() });

  constructor(private readonly tasks: MoveTaskService) {
    super();
  }

  protected async handle(
    input: Valid<CancelMessageMoveTaskRequest>,
    context: RequestContext,
  ): Promise<CancelMessageMoveTaskResult> {
    const { taskId, sourceArn } = parseTaskHandle(input.TaskHandle);
    const source = await this.tasks.queueAt('SourceArn', sourceArn, context);
    const { moved } = await this.tasks.cancel(source, taskId);
    return { ApproximateNumberOfMessagesMoved: moved };
  }
}
