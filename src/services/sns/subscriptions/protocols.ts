import { parseArn } from '../../../conventions/index.js';
import { isLinkLocal } from '../delivery/link-local.js';
import { toE164 } from '../sms/phone-number.js';
import * as errors from '../sns.errors.js';
import type { Topic } from '../topics/topic.entity.js';

/** Refuses an endpoint that the protocol cannot reach, and gives it as it is stored. */
type EndpointRule = (endpoint: string, protocol: string) => string;

const MAX_ENDPOINT_LENGTH = 8192;
const MAX_LARGE_MESSAGE_SUBSCRIPTIONS = 100;
const LARGE_MESSAGE_PROTOCOLS = ['sqs', 'firehose', 'lambda'];

function arnEndpoint(service: string, resource: RegExp, label: string): EndpointRule {
  return (endpoint) => {
    const arn = parseArn(endpoint);
    if (arn?.service !== service || !arn.region || !/^\d{12}$/.test(arn.accountId) || !resource.test(arn.resource)) {
      throw errors.invalidParameter(`${label} endpoint ARN`);
    }
    return endpoint;
  };
}

const urlEndpoint: EndpointRule = (endpoint, protocol) => {
  if (!endpoint.startsWith(`${protocol}://`)) {
    throw errors.invalidParameter('Endpoint must match the specified protocol');
  }
  if (!URL.canParse(endpoint)) {
    throw errors.invalidParameter('Endpoint');
  }
  if (isLinkLocal(new URL(endpoint).hostname)) {
    throw errors.invalidBecause('Endpoint', 'local-aws never calls a link-local address');
  }
  return endpoint;
};

const emailEndpoint: EndpointRule = (endpoint) => {
  if (!/^[^\s@]+@[^\s@]+$/.test(endpoint)) {
    throw errors.invalidParameter('Email address');
  }
  return endpoint;
};

const smsEndpoint: EndpointRule = (endpoint) => {
  const phoneNumber = toE164(endpoint);
  if (!phoneNumber) {
    throw errors.invalidSmsEndpoint(endpoint);
  }
  return phoneNumber;
};

const ENDPOINT_RULES = new Map([
  ['application', arnEndpoint('sns', /^endpoint\//, 'Application')],
  ['email', emailEndpoint],
  ['email-json', emailEndpoint],
  ['firehose', arnEndpoint('firehose', /^deliverystream\/./, 'Firehose')],
  ['http', urlEndpoint],
  ['https', urlEndpoint],
  ['lambda', arnEndpoint('lambda', /^function:./, 'Lambda')],
  ['sms', smsEndpoint],
  ['sqs', arnEndpoint('sqs', /^[\w-]+(\.fifo)?$/, 'SQS')],
]);

export const isHttp = (protocol: string): boolean => protocol === 'http' || protocol === 'https';
export const isFifoQueue = (arn: string): boolean => arn.endsWith('.fifo');

export function readEndpoint(topic: Topic, protocol: string, endpoint: string): string {
  const rule = ENDPOINT_RULES.get(protocol);
  if (!rule) {
    throw errors.invalidParameter(`Amazon SNS does not support this protocol string: ${protocol}`);
  }
  if (topic.isFifo && protocol !== 'sqs') {
    throw errors.invalidParameter(`Invalid protocol type: ${protocol}`);
  }
  if (endpoint.length > MAX_ENDPOINT_LENGTH) {
    throw errors.invalidParameter('Endpoint');
  }
  if (protocol === 'sqs' && isFifoQueue(endpoint) && !topic.isFifo) {
    // AWS says "Invalid parameter" twice here.
    throw errors.invalidParameter(
      'Invalid parameter: Endpoint Reason: FIFO SQS Queues can not be subscribed to standard SNS topics',
    );
  }
  return rule(endpoint, protocol);
}

/** Web and email endpoints must agree to a subscription, and so must a queue that its subscriber does not own. */
export function needsConfirmation(protocol: string, endpoint: string, subscriberId: string): boolean {
  if (protocol === 'sqs') {
    return parseArn(endpoint)?.accountId !== subscriberId;
  }
  return isHttp(protocol) || protocol.startsWith('email');
}

/** `protocols` has an item for each subscription of the topic. */
export function assertCarriesLargeMessages(protocols: string[]): void {
  if (
    protocols.length > MAX_LARGE_MESSAGE_SUBSCRIPTIONS ||
    !protocols.every((protocol) => LARGE_MESSAGE_PROTOCOLS.includes(protocol))
  ) {
    throw errors.invalidBecause(
      'MaximumMessageSize',
      `A topic with a MaximumMessageSize above 256 KiB can have at most ${MAX_LARGE_MESSAGE_SUBSCRIPTIONS} subscriptions, all of them SQS, Firehose or Lambda`,
    );
  }
}
