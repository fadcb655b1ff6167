import type { Message } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { Clock } from '../../../../platform/index.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { describeMessage, stateOf } from '../../messages/message.entity.js';
import { MessageStore } from '../../messages/message.store.js';
import { RetentionService } from '../../messages/retention.service.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { queueUrl } from '../../sqs.schemas.js';

interface PeekRequest {
  QueueUrl: string;
  Limit: number;
}

const EVERYTHING = { system: ['All'], user: ['All'] };

/** For the admin API: shows messages without receiving them. */
@Injectable()
export class PeekMessagesHandler extends AbstractActionHandler<PeekRequest, Message[]> {
  readonly action = 'PeekMessages';
  readonly validator = Joi.object({ QueueUrl: queueUrl, Limit: integer({ min: 1 }).required() });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly messages: MessageStore,
    private readonly retention: RetentionService,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async handle(input: PeekRequest, context: RequestContext): Promise<Message[]> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    const now = this.clock.now();
    await this.retention.expire(queue);
    const messages = await this.messages.list(queue, input.Limit);
    return messages.map((message) => ({ ...describeMessage(message, EVERYTHING), State: stateOf(message, now) }));
  }
}
