import type { StartMessageMoveTaskRequest, StartMessageMoveTaskResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { taskHandleOf } from '../../move-tasks/move-task.entity.js';
import { MAX_MOVES_PER_SECOND, MoveTaskService } from '../../move-tasks/move-task.service.js';
import { ranged } from '../../sqs.schemas.js';

@Injectable()
export class StartMessageMoveTaskHandler extends AbstractActionHandler<
  StartMessageMoveTaskRequest,
  StartMessageMoveTaskResult
> {
  readonly action = SqsAction.StartMessageMoveTask;
  override readonly access = [
    {
      action: ['sqs:StartMessageMoveTask', 'sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes'],
      on: 'source',
    },
    { action: 'sqs:SendMessage', on: 'destinations' },
  ];
  readonly validator = Joi.object({
    SourceArn: Joi.string().required(),
    MaxNumberOfMessagesPerSecond: ranged(1, MAX_MOVES_PER_SECOND, 'Must be between 1 and 500, if provided.'),
  });

  constructor(private readonly tasks: MoveTaskService) {
    super();
  }

  protected async handle(
    input: Valid<StartMessageMoveTaskRequest>,
    context: RequestContext,
  ): Promise<StartMessageMoveTaskResult> {
    const source = await this.tasks.queueAt('SourceArn', input.SourceArn, context);
    const destination = input.DestinationArn
      ? await this.tasks.queueAt('DestinationArn', input.DestinationArn, context)
      : undefined;
    return {
      TaskHandle: taskHandleOf(await this.tasks.start(source, destination, input.MaxNumberOfMessagesPerSecond)),
    };
  }
}
