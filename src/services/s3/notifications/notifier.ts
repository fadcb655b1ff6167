import { Injectable } from '@nestjs/common';
import { AuditLog } from '../../../audit/index.js';
import { servicePrincipal, type Principal, type RequestContext } from '../../../conventions/index.js';
import type { Letter } from '../../../conventions/letter.js';
import { Clock } from '../../../platform/index.js';
import { Deliveries } from '../../../runtime/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';
import { Sequencer } from '../sequencer.js';
import { eventRecord, type ObjectChange } from './event-record.js';
import { destinationsOf, wants, type Notifications } from './notification-configuration.js';

const SUBJECT = 'Amazon S3 Notification';

const senderFor = ({ accountId, arn }: Bucket): Principal => servicePrincipal('s3', accountId, arn);
const letterOf = (message: object): Letter => ({ subject: SUBJECT, body: JSON.stringify(message) });

/** Sends events to queues and topics as the S3 service principal. */
@Injectable()
export class Notifier {
  constructor(
    private readonly deliveries: Deliveries,
    private readonly audit: AuditLog,
    private readonly sequencer: Sequencer,
    private readonly clock: Clock,
  ) {}

  /** A delivery that fails is remarked on, and does not fail the action. */
  async publish(bucket: Bucket, change: ObjectChange, context: RequestContext): Promise<void> {
    const { name, key } = change;
    const configured = destinationsOf(bucket.settings.notification ?? {});
    const destinations = configured.filter((destination) => wants(destination, name, key));
    if (destinations.length === 0 && configured.length > 0) {
      const remarks = [`${name} reached nobody: no notification of the bucket takes this event for this key`];
      this.audit.note(
        { accountId: bucket.accountId, region: bucket.region, service: 's3' },
        { action: 'Discard', resource: `${bucket.arn}/${key}`, remarks },
      );
    }
    const event = { ...change, bucket, time: this.clock.date(), sequence: this.sequencer.next() };
    for (const destination of destinations) {
      const letter = letterOf({ Records: [eventRecord(event, destination.id, context)] });
      await this.deliveries.send({ to: destination.arn, letter, sender: senderFor(bucket), name }, context);
    }
  }

  /** Proves each new queue and topic by sending it `s3:TestEvent`. */
  async test(bucket: Bucket, notifications: Notifications, context: RequestContext): Promise<void> {
    const { requestId } = context;
    const message = {
      Service: 'Amazon S3',
      Event: 's3:TestEvent',
      Time: this.clock.date().toISOString(),
      Bucket: bucket.name,
      RequestId: requestId,
      HostId: requestId,
    };
    const tested = destinationsOf(notifications).filter(({ service }) => service !== 'lambda');
    const failures: [arn: string, reason: string][] = [];
    for (const to of new Set(tested.map(({ arn }) => arn))) {
      const refusal = await this.deliveries.attempt({ to, letter: letterOf(message) }, senderFor(bucket), context);
      if (refusal?.code === 'InternalFailure') {
        throw refusal;
      }
      if (refusal) {
        failures.push([
          to,
          refusal.code === 'QueueDoesNotExist' ? 'The destination queue does not exist' : refusal.message,
        ]);
      }
    }
    if (failures.length > 0) {
      throw errors.unreachableDestinations(failures);
    }
  }
}
