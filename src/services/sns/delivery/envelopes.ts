import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { PublicAddress } from '../../../runtime/public-address.js';
import type { Message } from '../messages/message.entity.js';
import type { Ordering } from '../messages/ordering.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import type { Topic } from '../topics/topic.entity.js';
import type { Parcel } from './parcel.js';
import { SigningService, type SignedFields } from './signing.service.js';

export type ConfirmationType = Exclude<Parcel['type'], 'Notification'>;

interface Notification {
  message: Message;
  text: string;
  ordering: Ordering;
}

/** People and devices get the bare text. */
const BARE_PROTOCOLS = ['application', 'email', 'sms'];

const signatureVersionOf = (topic: Topic): string => topic.attributes.SignatureVersion ?? '1';

function confirmationText(type: ConfirmationType, { arn, topic }: Subscription): string {
  return type === 'SubscriptionConfirmation'
    ? `You have chosen to subscribe to the topic ${topic.arn}.\nTo confirm the subscription, visit the SubscribeURL included in this message.`
    : `You have chosen to deactivate subscription ${arn}.\nTo cancel this operation and restore the subscription, visit the SubscribeURL included in this message.`;
}

/** Wraps messages in the JSON documents that SNS sends. */
@Injectable()
export class Envelopes {
  constructor(
    private readonly signer: SigningService,
    private readonly address: PublicAddress,
    private readonly clock: Clock,
  ) {}

  async notification(to: Subscription, notification: Notification, context: RequestContext): Promise<Parcel> {
    const { message, text, ordering } = notification;
    const isBare = to.isRaw || BARE_PROTOCOLS.includes(to.protocol);
    return {
      type: 'Notification',
      messageId: message.id,
      body: isBare ? text : await this.wrap(to, notification, this.baseUrl(context)),
      subject: message.subject,
      attributes: isBare ? message.attributes : undefined,
      isRaw: to.isRaw,
      ordering,
    };
  }

  async confirmation(
    to: Subscription,
    type: ConfirmationType,
    token: string,
    context: RequestContext,
  ): Promise<Parcel> {
    const [baseUrl, messageId] = [this.baseUrl(context), randomUUID()];
    const subscribeUrl = `${baseUrl}/?Action=ConfirmSubscription&TopicArn=${to.topic.arn}&Token=${token}`;
    const fields = {
      Type: type,
      MessageId: messageId,
      Token: token,
      TopicArn: to.topic.arn,
      Message: confirmationText(type, to),
      SubscribeURL: subscribeUrl,
      Timestamp: this.clock.date().toISOString(),
    };
    const body =
      to.protocol === 'email'
        ? `${fields.Message}\n${subscribeUrl}`
        : JSON.stringify({ ...fields, ...(await this.seal(to.topic, fields, baseUrl, new Map())) });
    // A FIFO queue takes no message without these.
    const ordering = to.topic.isFifo ? { groupId: messageId, deduplicationId: messageId } : undefined;
    return { type, messageId, body, ordering, subscribeUrl };
  }

  private async wrap(to: Subscription, { message, text, ordering }: Notification, baseUrl: string): Promise<string> {
    const fields = {
      Type: 'Notification',
      MessageId: message.id,
      SequenceNumber: ordering.sequenceNumber,
      TopicArn: to.topic.arn,
      Subject: message.subject,
      Message: text,
      Timestamp: message.publishedAt.toISOString(),
    };
    return JSON.stringify({
      ...fields,
      // AWS does not sign the messages of a FIFO topic.
      ...(to.topic.isFifo ? undefined : await this.seal(to.topic, fields, baseUrl, message.signatures)),
      UnsubscribeURL: `${baseUrl}/?Action=Unsubscribe&SubscriptionArn=${to.arn}`,
      MessageAttributes: message.attributes,
    });
  }

  private async seal(topic: Topic, fields: SignedFields, baseUrl: string, known: Map<string, string>): Promise<object> {
    const SignatureVersion = signatureVersionOf(topic);
    const Signature = known.get(fields.Message) ?? (await this.signer.sign(fields, SignatureVersion));
    known.set(fields.Message, Signature);
    const SigningCertURL = `${baseUrl}/_local/sns/certificates/${await this.signer.certificateName()}`;
    return { SignatureVersion, Signature, SigningCertURL };
  }

  /** A call from another service may have come in on a port that serves neither SNS nor the certificate. */
  private baseUrl(context: RequestContext): string {
    return context.http ? context.baseUrl : this.address.baseUrl();
  }
}
