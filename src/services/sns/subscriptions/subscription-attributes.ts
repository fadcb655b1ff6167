import { parseArn } from '../../../conventions/index.js';
import { unsupportedOperation } from '../../../runtime/index.js';
import {
  arnOf,
  flag,
  jsonDocument,
  merge,
  normalise,
  type AttributeRule,
  type Attributes,
  type AttributeWording,
} from '../attribute-rules.js';
import { FilterPolicy } from '../filters/filter-policy.js';
import * as errors from '../sns.errors.js';
import type { Topic } from '../topics/topic.entity.js';
import { readSubscriptionDeliveryPolicy } from './delivery-policy.js';
import { isFifoQueue, isHttp } from './protocols.js';

export interface AttributeChange {
  topic: Topic;
  protocol: string;
  endpoint: string;
  current: Attributes;
  given: Record<string, string>;
  wording: AttributeWording;
}

const RAW_PROTOCOLS = ['sqs', 'http', 'https', 'firehose'];

const redrivePolicy = jsonDocument(({ deadLetterTargetArn }, refuse) => {
  if (typeof deadLetterTargetArn !== 'string' || parseArn(deadLetterTargetArn)?.service !== 'sqs') {
    throw refuse('deadLetterTargetArn is an invalid arn');
  }
});

const replayPolicy = jsonDocument(() => {
  throw unsupportedOperation('local-aws keeps no archive of a topic, so it cannot serve a ReplayPolicy.');
});

const filterPolicyScope: AttributeRule = (value, refuse) => {
  if (!['', 'MessageBody', 'MessageAttributes'].includes(value)) {
    throw refuse(`Invalid value [${value}]. Please use either MessageBody or MessageAttributes`);
  }
  return value;
};

const RULES = new Map<string, AttributeRule>([
  ['DeliveryPolicy', jsonDocument(readSubscriptionDeliveryPolicy)],
  // Checked below, together with its scope.
  ['FilterPolicy', jsonDocument(() => undefined)],
  ['FilterPolicyScope', filterPolicyScope],
  ['RawMessageDelivery', flag],
  ['RedrivePolicy', redrivePolicy],
  ['ReplayPolicy', replayPolicy],
  ['SubscriptionRoleArn', arnOf('iam')],
]);

export function deadLetterArnOf({ RedrivePolicy }: Attributes): string | undefined {
  return RedrivePolicy && (JSON.parse(RedrivePolicy) as { deadLetterTargetArn: string }).deadLetterTargetArn;
}

function assertFitsProtocol(attributes: Attributes, { protocol, wording }: AttributeChange): void {
  if (attributes.RawMessageDelivery === 'true' && !RAW_PROTOCOLS.includes(protocol)) {
    throw wording.invalid(`Delivery protocol [${protocol}] does not support raw message delivery.`);
  }
  if (attributes.DeliveryPolicy && !isHttp(protocol)) {
    throw wording.invalid(`Delivery protocol [${protocol}] does not support a DeliveryPolicy.`);
  }
  if (protocol === 'firehose' && !attributes.SubscriptionRoleArn) {
    throw errors.invalidParameter('Delivery protocol [firehose] requires the attribute SubscriptionRoleArn');
  }
}

function assertUsableDeadLetterQueue(arn: string, { topic, endpoint, wording }: AttributeChange): void {
  if (topic.isFifo && isFifoQueue(endpoint) && !isFifoQueue(arn)) {
    throw wording.invalid('RedrivePolicy: must use a FIFO queue as DLQ for a FIFO Subscription to a FIFO Topic.');
  }
  if (parseArn(arn)?.region !== topic.row.region) {
    throw wording.invalid('RedrivePolicy: the dead-letter queue must be in the region of the subscription');
  }
  if (isFifoQueue(arn) && !topic.isFifo) {
    throw wording.invalid('RedrivePolicy: must use a standard queue as DLQ for a standard topic');
  }
}

/** All the subscription's attributes after the change. */
export function changedAttributes(change: AttributeChange): Attributes {
  const attributes = merge(change.current, normalise(RULES, change.given, change.wording));
  assertFitsProtocol(attributes, change);
  FilterPolicy.of(attributes, change.wording.invalid);
  const deadLetterArn = deadLetterArnOf(attributes);
  if (deadLetterArn && change.given.RedrivePolicy) {
    assertUsableDeadLetterQueue(deadLetterArn, change);
  }
  return attributes;
}
