import type { PublishResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { Outbox, type OutboxItem } from '../outbox/outbox.js';
import { PlatformDirectory } from '../push/platform-directory.js';
import { OptOutService } from '../sms/opt-out.service.js';
import { toE164 } from '../sms/phone-number.js';
import * as errors from '../sns.errors.js';
import { DEFAULT_MAX_MESSAGE_BYTES } from '../topics/topic-attributes.js';
import { Message, type MessageInput } from './message.entity.js';

const MAX_SMS_CHARACTERS = 1600;

/** Sends to one phone number or one device, without a topic. */
@Injectable()
export class DirectPublisher {
  constructor(
    private readonly platforms: PlatformDirectory,
    private readonly optOuts: OptOutService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async toPhone(phoneNumber: string, input: MessageInput, context: RequestContext): Promise<PublishResponse> {
    const endpoint = toE164(phoneNumber);
    if (!endpoint) {
      throw errors.invalidBecause('PhoneNumber', `${phoneNumber} is not valid to publish to`);
    }
    const message = this.read(input);
    const text = message.textFor('sms');
    if (text.length > MAX_SMS_CHARACTERS) {
      throw errors.invalidBecause('Message', `An SMS message must be less than ${MAX_SMS_CHARACTERS} characters long`);
    }
    const failure = await this.optOuts.obstacleFor(context, endpoint);
    return this.send(message, { protocol: 'sms', endpoint, message: text, failure }, context);
  }

  async toDevice(arn: string, input: MessageInput, context: RequestContext): Promise<PublishResponse> {
    const device = await this.platforms.lookUpEndpoint(arn, context);
    if (!device) {
      throw errors.invalidBecause('TargetArn', 'No endpoint found for the target arn specified');
    }
    const refusal = device.refusal();
    if (refusal) {
      throw refusal;
    }
    const message = this.read(input);
    const text = message.textFor(device.application.platform);
    return this.send(message, { protocol: 'application', endpoint: arn, message: text }, context);
  }

  private read(input: MessageInput): Message {
    return new Message(input, DEFAULT_MAX_MESSAGE_BYTES, this.clock.date());
  }

  private async send(
    { id, subject, attributes }: Message,
    item: Omit<OutboxItem, 'messageId'>,
    context: RequestContext,
  ): Promise<PublishResponse> {
    await this.outbox.add(context, { messageId: id, ...item, subject, attributes }, context);
    return { MessageId: id };
  }
}
