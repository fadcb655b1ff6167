import type { NotificationConfiguration, QueueConfiguration } from '@aws-sdk/client-s3';
import Joi from 'joi';
import { listOf, parseArn, text, type Scope } from '../../../conventions/index.js';
import { invalidArgument } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import { newRuleId } from '../configuration/rule-id.js';

export type Notifications = Valid<NotificationConfiguration>;

const EVENT_NAMES = [
  'IntelligentTiering',
  'LifecycleExpiration:Delete',
  'LifecycleExpiration:DeleteMarkerCreated',
  'LifecycleTransition',
  'MultipartUpload:Aborted',
  'MultipartUpload:PartCopied',
  'MultipartUpload:PartUploaded',
  'ObjectAcl:Put',
  'ObjectAnnotation:Delete',
  'ObjectAnnotation:Put',
  'ObjectCreated:CompleteMultipartUpload',
  'ObjectCreated:Copy',
  'ObjectCreated:Post',
  'ObjectCreated:Put',
  'ObjectRemoved:Delete',
  'ObjectRemoved:DeleteMarkerCreated',
  'ObjectRestore:Completed',
  'ObjectRestore:Delete',
  'ObjectRestore:Post',
  'ObjectRetention:Put',
  'ObjectTagging:Delete',
  'ObjectTagging:Put',
  'ReducedRedundancyLostObject',
  'Replication:OperationFailedReplication',
  'Replication:OperationMissedThreshold',
  'Replication:OperationNotTracked',
  'Replication:OperationReplicatedAfterThreshold',
] as const;

export type EventName = (typeof EVENT_NAMES)[number];

/** A topic's, a queue's or a function's configuration, in one form. */
export interface Destination {
  service: 'sns' | 'sqs' | 'lambda';
  arn: string;
  id: string | undefined;
  events: string[];
  prefix: string;
  suffix: string;
}

const ELEMENT_NAMES = { sns: 'Topic', sqs: 'Queue', lambda: 'CloudFunction' };

type AnyConfiguration = Omit<Valid<QueueConfiguration>, 'QueueArn'>;

function configurations(arnMember: string): Joi.Schema {
  const filterRule = Joi.object({ Name: text().required(), Value: text({ max: 1024 }).required() });
  const Filter = Joi.object({ Key: Joi.object({ FilterRules: listOf(filterRule) }) });
  return listOf(
    Joi.object({ [arnMember]: text().required(), Events: listOf(text(), { min: 1, max: 100 }).required(), Filter }),
    { max: 100 },
  );
}

export const notificationConfiguration = Joi.object({
  TopicConfigurations: configurations('TopicArn'),
  QueueConfigurations: configurations('QueueArn'),
  LambdaFunctionConfigurations: configurations('LambdaFunctionArn'),
});

export function destinationsOf({
  TopicConfigurations = [],
  QueueConfigurations = [],
  LambdaFunctionConfigurations = [],
}: Notifications): Destination[] {
  const destination = (
    service: Destination['service'],
    arn: string,
    { Id, Events, Filter }: AnyConfiguration,
  ): Destination => {
    const valueOf = (name: string): string =>
      Filter?.Key?.FilterRules?.find(({ Name }) => Name?.toLowerCase() === name)?.Value ?? '';
    return {
      service,
      arn,
      id: Id,
      events: Events,
      prefix: decodeFilter(valueOf('prefix')),
      suffix: decodeFilter(valueOf('suffix')),
    };
  };
  return [
    ...TopicConfigurations.map((topic) => destination('sns', topic.TopicArn, topic)),
    ...QueueConfigurations.map((queue) => destination('sqs', queue.QueueArn, queue)),
    ...LambdaFunctionConfigurations.map((lambda) => destination('lambda', lambda.LambdaFunctionArn, lambda)),
  ];
}

/** Filters are written URL-encoded, like the keys in events. */
function decodeFilter(value: string): string {
  return new URLSearchParams(`value=${value.replaceAll('&', '%26')}`).get('value') ?? value;
}

function covers(pattern: string, event: EventName): boolean {
  return pattern === `s3:${event}` || pattern === `s3:${event.replace(/:.*/, ':*')}`;
}

export function wants({ events, prefix, suffix }: Destination, event: EventName, key: string): boolean {
  return key.startsWith(prefix) && key.endsWith(suffix) && events.some((pattern) => covers(pattern, event));
}

/** S3 gives each configuration an id, and reads the names of filter rules back capitalised. */
function normalised<Configuration extends AnyConfiguration>(configuration: Configuration): Configuration {
  const rules = configuration.Filter?.Key?.FilterRules?.map(({ Name = '', Value }) => {
    if (!/^(prefix|suffix)$/i.test(Name)) {
      throw invalidArgument('filter rule name must be either prefix or suffix', 'FilterRule.Name', Name);
    }
    return { Name: Name.charAt(0).toUpperCase() + Name.slice(1).toLowerCase(), Value };
  });
  if (rules && new Set(rules.map(({ Name }) => Name)).size < rules.length) {
    throw invalidArgument('Cannot specify more than one prefix rule or suffix rule in a filter.', 'FilterRule.Name');
  }
  return { ...configuration, Id: configuration.Id || newRuleId(), Filter: rules && { Key: { FilterRules: rules } } };
}

function assertValidDestination({ service, arn, events }: Destination, bucket: Scope): void {
  const parsed = parseArn(arn);
  if (parsed?.service !== service) {
    throw invalidArgument('The ARN could not be parsed', ELEMENT_NAMES[service], arn);
  }
  if (parsed.region !== bucket.region) {
    throw invalidArgument(
      'The notification destination service region is not valid for the bucket location constraint',
      ELEMENT_NAMES[service],
      arn,
    );
  }
  const unknown = events.find((pattern) => !EVENT_NAMES.some((event) => covers(pattern, event)));
  if (unknown !== undefined) {
    throw invalidArgument('The event is not supported for notifications', 'Event', unknown);
  }
}

function overlap(left: Destination, right: Destination): boolean {
  return (
    (left.prefix.startsWith(right.prefix) || right.prefix.startsWith(left.prefix)) &&
    (left.suffix.endsWith(right.suffix) || right.suffix.endsWith(left.suffix)) &&
    EVENT_NAMES.some((event) => [left, right].every(({ events }) => events.some((pattern) => covers(pattern, event))))
  );
}

export function validNotifications(given: Notifications, bucket: Scope): Notifications {
  const notifications = {
    TopicConfigurations: given.TopicConfigurations?.map(normalised),
    QueueConfigurations: given.QueueConfigurations?.map(normalised),
    LambdaFunctionConfigurations: given.LambdaFunctionConfigurations?.map(normalised),
    EventBridgeConfiguration: given.EventBridgeConfiguration,
  };
  const destinations = destinationsOf(notifications);
  destinations.forEach((destination) => assertValidDestination(destination, bucket));
  if (new Set(destinations.map(({ id }) => id)).size < destinations.length) {
    throw invalidArgument('Same ID used for multiple configurations. IDs must be unique.', 'Id');
  }
  if (destinations.some((left, position) => destinations.slice(0, position).some((right) => overlap(left, right)))) {
    throw invalidArgument(
      'Configuration is ambiguously defined. Cannot have overlapping suffixes in two rules if the prefixes are overlapping for the same event type.',
    );
  }
  return notifications;
}
