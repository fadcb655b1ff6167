import Joi from 'joi';
import { hash } from 'node:crypto';
import { flag, list, string } from '../../../runtime/resources/properties.js';
import type { ResourceContext, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';

const KINDS = ['TopicConfigurations', 'QueueConfigurations', 'LambdaFunctionConfigurations'] as const;

type Configuration = Partial<Record<(typeof KINDS)[number], { Id?: string }[]>> & { EventBridgeConfiguration?: object };

interface NotificationProperties {
  BucketName: string;
  NotificationConfiguration: Configuration;
  /** False for a bucket that the stack only refers to, whose other notifications must stay. */
  Managed: boolean;
  SkipDestinationValidation?: boolean;
}

async function besideOthers(
  Bucket: string,
  own: Configuration,
  { call, stack }: ResourceContext,
): Promise<Configuration> {
  const existing = (await call('s3', 'GetBucketNotificationConfiguration', { Bucket }, ['NoSuchBucket'])) ?? {};
  const prefix = `${stack.id}-`;
  const lists = KINDS.map((kind) => {
    const others = (existing[kind] ?? []).filter(({ Id }) => !Id?.startsWith(prefix));
    const marked = (own[kind] ?? []).map((item) => ({ ...item, Id: prefix + hash('sha1', JSON.stringify(item)) }));
    return [kind, [...others, ...marked]] as const;
  });
  return {
    ...Object.fromEntries(lists),
    EventBridgeConfiguration: own.EventBridgeConfiguration ?? existing.EventBridgeConfiguration,
  };
}

async function put(
  properties: NotificationProperties,
  context: ResourceContext,
  tolerated: string[] = [],
): Promise<undefined> {
  const { BucketName: Bucket, NotificationConfiguration: own, Managed, SkipDestinationValidation } = properties;
  const NotificationConfiguration = Managed ? own : await besideOthers(Bucket, own, context);
  await context.call(
    's3',
    'PutBucketNotificationConfiguration',
    { Bucket, NotificationConfiguration, SkipDestinationValidation },
    tolerated,
  );
}

export const bucketNotificationsResource: ResourceDefinition<NotificationProperties> = {
  schema: Joi.object({
    ServiceToken: string.required(),
    BucketName: string.required(),
    NotificationConfiguration: Joi.object(Object.fromEntries(KINDS.map((kind) => [kind, list(Joi.object())])))
      .unknown()
      .required(),
    Managed: flag.default(true),
    SkipDestinationValidation: flag,
  }).unknown(),
  attributes: [],
  replacedBy: ['BucketName'],

  async create(properties, context) {
    await put(properties, context);
    return { physicalId: context.logicalId };
  },

  update: (properties, _existing, context) => put(properties, context),
  delete: ({ properties }, context) => put({ ...properties, NotificationConfiguration: {} }, context, ['NoSuchBucket']),
};
