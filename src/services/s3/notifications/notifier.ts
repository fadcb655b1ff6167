import { Injectable } from '@nestjs/common';
import { isServiceError, parseArn, remark, servicePrincipal, type RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';
import { Sequencer } from '../sequencer.js';
import { eventRecord, type ObjectChange } from './event-record.js';
import { destinationsOf, wants, type Destination, type Notifications } from './notification-configuration.js';

const SUBJECT = 'Amazon S3 Notification';

/** Sends events to queues and topics as the S3 service principal, in the transaction of the action that caused them. */
@Injectable()
export class Notifier {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly sequencer: Sequencer,
    private readonly clock: Clock,
  ) {}

  /** A delivery that fails is remarked on, and does not fail the action. */
  async publish(bucket: Bucket, change: ObjectChange, context: RequestContext): Promise<void> {
    const { name, key } = change;
    const destinations = destinationsOf(bucket.settings.notification ?? {}).filter((destination) =>
      wants(destination, name, key),
    );
    const event = { ...change, bucket, time: this.clock.date(), sequence: this.sequencer.next() };
    for (const destination of destinations) {
      const failure = await this.deliver(
        bucket,
        destination,
        { Records: [eventRecord(event, destination.id, context)] },
        context,
      );
      if (failure !== undefined) {
        remark(context, `${name} was not delivered to ${destination.arn}: ${failure}`);
      }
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
    const byArn = new Map(
      destinationsOf(notifications)
        .filter(({ service }) => service !== 'lambda')
        .map((destination) => [destination.arn, destination]),
    );
    const failures: [arn: string, reason: string][] = [];
    for (const [arn, destination] of byArn) {
      const failure = await this.deliver(bucket, destination, message, context);
      if (failure !== undefined) {
        failures.push([arn, failure]);
      }
    }
    if (failures.length > 0) {
      throw errors.unreachableDestinations(failures);
    }
  }

  /** Resolves to the reason if it fails. */
  private async deliver(
    bucket: Bucket,
    { service, arn }: Destination,
    message: object,
    context: RequestContext,
  ): Promise<string | undefined> {
    const target = parseArn(arn);
    if (service === 'lambda' || !target) {
      return 'local-aws does not run Lambda functions.';
    }
    const body = JSON.stringify(message);
    const sender = {
      ...context,
      accountId: target.accountId,
      region: target.region,
      principal: servicePrincipal('s3', bucket.accountId, bucket.arn),
    };
    try {
      await (service === 'sns'
        ? this.dispatcher.invoke('sns', 'Publish', { TopicArn: arn, Subject: SUBJECT, Message: body }, sender)
        : this.dispatcher.invoke(
            'sqs',
            'SendMessage',
            { QueueUrl: `/${target.accountId}/${target.resource}`, MessageBody: body },
            sender,
          ));
      return undefined;
    } catch (error) {
      if (!isServiceError(error) || error.code === 'InternalFailure') {
        throw error;
      }
      return error.code === 'QueueDoesNotExist' ? 'The destination queue does not exist' : error.message;
    }
  }
}
