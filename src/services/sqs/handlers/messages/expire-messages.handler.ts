import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { EXPIRE_MESSAGES, RetentionService } from '../../messages/retention.service.js';
import { QueueDirectory } from '../../queues/queue-directory.js';

@Injectable()
export class ExpireMessagesHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = EXPIRE_MESSAGES;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly retention: RetentionService,
  ) {
    super();
  }

  protected async handle({ key }: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    const queue = await this.directory.findByArn(key);
    await (queue && this.retention.sweep(queue));
  }
}
