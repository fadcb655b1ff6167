import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Outbox } from '../outbox/outbox.js';
import { PlatformDirectory } from '../push/platform-directory.js';
import { OptOutService } from '../sms/opt-out.service.js';
import { isHttp } from '../subscriptions/protocols.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import { HttpCourier } from './http-courier.js';
import type { Parcel } from './parcel.js';
import { QueueCourier } from './queue-courier.js';

/** Takes a parcel to its subscriber, by whichever way the protocol asks for. */
@Injectable()
export class Courier {
  constructor(
    private readonly queues: QueueCourier,
    private readonly http: HttpCourier,
    private readonly outbox: Outbox,
    private readonly optOuts: OptOutService,
    private readonly platforms: PlatformDirectory,
  ) {}

  deliver(to: Subscription, parcel: Parcel, context: RequestContext): Promise<void> {
    if (to.protocol === 'sqs') {
      return this.queues.deliver(to, parcel, context);
    }
    return isHttp(to.protocol) ? this.http.enqueue(to, parcel) : this.putInOutbox(to, parcel, context);
  }

  private async putInOutbox(to: Subscription, parcel: Parcel, context: RequestContext): Promise<void> {
    const { protocol, endpoint, topic } = to;
    const { messageId, subject, body: message, attributes, subscribeUrl } = parcel;
    const failure = await this.obstacleFor(to);
    const item = { messageId, protocol, endpoint, topicArn: topic.arn, subject, message, attributes, subscribeUrl };
    await this.outbox.add(topic.row, { ...item, failure }, context);
    // On AWS, Lambda and Firehose would have taken it.
    if (failure && (protocol === 'sms' || protocol === 'application')) {
      await this.queues.giveUp(to, parcel, `Not delivered to ${endpoint}: ${failure}`, context);
    }
  }

  private async obstacleFor({ protocol, endpoint, topic }: Subscription): Promise<string | undefined> {
    if (protocol === 'sms') {
      return this.optOuts.obstacleFor(topic.row, endpoint);
    }
    if (protocol === 'application') {
      const device = await this.platforms.findEndpoint(endpoint, topic.row);
      return device ? device.refusal()?.message : 'Endpoint does not exist';
    }
    return protocol.startsWith('email') ? undefined : `local-aws does not implement ${protocol}`;
  }
}
