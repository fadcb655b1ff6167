import type { MessageAttributeValue, SendMessageRequest } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import {
  dictionary,
  isServiceError,
  remark,
  servicePrincipal,
  type RequestContext,
} from '../../../conventions/index.js';
import { SqsAction } from '../../../generated/actions/sqs.js';
import { Dispatcher } from '../../../runtime/index.js';
import { isBinary, type MessageAttributes } from '../messages/message-attributes.js';
import { readArn } from '../sns-arn.js';
import { isFifoQueue } from '../subscriptions/protocols.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import type { Parcel } from './parcel.js';

function toSqsAttributes(attributes: MessageAttributes): Record<string, MessageAttributeValue> {
  return dictionary(
    Object.entries(attributes).map(([name, { Type: DataType, Value }]): [string, MessageAttributeValue] => [
      name,
      isBinary(DataType) ? { DataType, BinaryValue: Buffer.from(Value, 'base64') } : { DataType, StringValue: Value },
    ]),
  );
}

/** Delivers to SQS inside the caller's transaction, so that the message is there when Publish returns. */
@Injectable()
export class QueueCourier {
  constructor(private readonly dispatcher: Dispatcher) {}

  async deliver(to: Subscription, parcel: Parcel, context: RequestContext): Promise<void> {
    if (!(await this.send(to.endpoint, to, parcel, context))) {
      await this.deadLetter(to, parcel, context);
    }
  }

  async deadLetter(of: Subscription, parcel: Parcel, context: RequestContext): Promise<void> {
    const { deadLetterArn } = of;
    if (deadLetterArn && parcel.type === 'Notification' && (await this.send(deadLetterArn, of, parcel, context))) {
      remark(context, `Moved to the dead-letter queue ${deadLetterArn}`);
    }
  }

  /** Whether the queue took it. A queue's refusal is no concern of the publisher's, but a failure to store is. */
  private async send(
    queueArn: string,
    { topic }: Subscription,
    parcel: Parcel,
    context: RequestContext,
  ): Promise<boolean> {
    const { accountId, region, resource } = readArn('Endpoint', queueArn);
    const input: SendMessageRequest = {
      QueueUrl: `/${accountId}/${resource}`,
      MessageBody: parcel.body,
      MessageAttributes: parcel.attributes && toSqsAttributes(parcel.attributes),
      // A standard topic passes its group on to a fair queue; a FIFO topic's goes only to FIFO queues.
      MessageGroupId: topic.isFifo && !isFifoQueue(queueArn) ? undefined : parcel.ordering?.groupId,
      MessageDeduplicationId: isFifoQueue(queueArn) ? parcel.ordering?.deduplicationId : undefined,
    };
    const principal = servicePrincipal('sns', topic.row.accountId, topic.arn);
    try {
      await this.dispatcher.invoke('sqs', SqsAction.SendMessage, input, { ...context, accountId, region, principal });
      return true;
    } catch (error) {
      if (!isServiceError(error) || (error.details.status ?? 400) >= 500) {
        throw error;
      }
      remark(context, `Not delivered to ${queueArn}: ${error.code}: ${error.message}`);
      return false;
    }
  }
}
