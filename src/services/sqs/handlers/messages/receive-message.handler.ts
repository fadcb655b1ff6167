import type { Message, ReceiveMessageRequest, ReceiveMessageResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { SECOND } from '../../../../platform/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ChangeSignals, Database, type Attempt } from '../../../../storage/index.js';
import { describeMessage } from '../../messages/message.entity.js';
import { assertIdentifier } from '../../messages/outgoing-message.js';
import { receiptHandleOf } from '../../messages/receipt-handle.js';
import { ReceiverService } from '../../messages/receiver.service.js';
import { MAX_VISIBILITY_SECONDS, MAX_WAIT_SECONDS } from '../../queues/queue-attributes.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import { queueUrl, ranged } from '../../sqs.schemas.js';

interface Outcome {
  messages?: Message[];
  topic: string;
  waitMs: number;
}

@Injectable()
export class ReceiveMessageHandler extends AbstractActionHandler<ReceiveMessageRequest, ReceiveMessageResult> {
  readonly action = SqsAction.ReceiveMessage;
  override readonly access = { on: 'queue' };
  override readonly mishaps = ['reorder'] as const;
  readonly validator = Joi.object({
    QueueUrl: queueUrl,
    MaxNumberOfMessages: ranged(1, 10, 'Must be between 1 and 10, if provided.'),
    VisibilityTimeout: ranged(0, MAX_VISIBILITY_SECONDS, 'Must be between 0 and 43200, if provided.'),
    WaitTimeSeconds: ranged(0, MAX_WAIT_SECONDS, 'Must be >= 0 and <= 20, if provided.'),
  });
  override readonly transactional = false;

  constructor(
    private readonly directory: QueueDirectory,
    private readonly receiver: ReceiverService,
    private readonly database: Database,
    private readonly signals: ChangeSignals,
  ) {
    super();
  }

  protected async handle(input: Valid<ReceiveMessageRequest>, context: RequestContext): Promise<ReceiveMessageResult> {
    assertIdentifier('ReceiveRequestAttemptId', input.ReceiveRequestAttemptId);
    const attempt = (): Promise<Attempt<Outcome>> => this.database.within(context, () => this.attempt(input, context));
    const first = await attempt();
    if (first.done) {
      return { Messages: first.result.messages };
    }
    const { topic, waitMs } = first.result;
    const { messages } = await this.signals.poll({ topic, waitMs, signal: context.caller.signal }, attempt);
    return { Messages: messages };
  }

  private async attempt(input: Valid<ReceiveMessageRequest>, context: RequestContext): Promise<Attempt<Outcome>> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    const waitMs = (input.WaitTimeSeconds ?? Number(queue.attributes.ReceiveMessageWaitTimeSeconds)) * SECOND;
    const outcome: Outcome = { messages: undefined, topic: queue.signalTopic, waitMs };
    if (context.caller.gone) {
      return { result: outcome, done: true };
    }

    const received = await this.receiver.receive(queue, {
      limit: input.MaxNumberOfMessages ?? 1,
      visibilitySeconds: input.VisibilityTimeout,
      attemptId: input.ReceiveRequestAttemptId,
      newestFirst: context.mishap?.reorder,
    });
    if (received.length === 0) {
      return { result: outcome, done: waitMs === 0, retryInMs: await this.receiver.timeUntilAvailable(queue) };
    }
    const system = [...(input.AttributeNames ?? []), ...(input.MessageSystemAttributeNames ?? [])];
    const selection = { system, user: input.MessageAttributeNames ?? [] };
    outcome.messages = received.map((message) => describeMessage(message, selection, receiptHandleOf(queue, message)));
    return { result: outcome, done: true };
  }
}
