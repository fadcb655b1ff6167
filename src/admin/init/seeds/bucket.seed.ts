import Joi from 'joi';
import { resolve } from 'node:path';
import { partitionOf } from '../../../conventions/index.js';
import type { InitBucket, InitNotification } from '../init-resources.js';
import { textOf } from '../init-values.js';
import { anyValue, entriesOf, flag, named, tagListOf, words, type Seed, type SeedContext } from '../seed.js';
import { admitToQueue, admitToTopic } from './admissions.js';
import { BucketFiller } from './bucket-filler.js';

const BUCKET = 'AWS::S3::Bucket';

const object = Joi.object({ key: words.required(), text: anyValue, file: words, contentType: words }).xor(
  'text',
  'file',
);
const notification = Joi.object({
  queue: words,
  topic: words,
  events: entriesOf(words).single(),
  prefix: words,
  suffix: words,
}).xor('queue', 'topic');

function triggerOf({ events = ['ObjectCreated:*'], prefix, suffix }: InitNotification): object {
  const Rules = Object.entries({ prefix, suffix }).flatMap(([Name, Value]) => (Value ? { Name, Value } : []));
  return {
    Event: events.map((event) => event.replace(/^(s3:)?/, 's3:')),
    ...(Rules.length > 0 && { Filter: { S3Key: { Rules } } }),
  };
}

/** Lets the bucket reach each destination, and gives the configuration that names them. */
async function wire(bucket: string, notifications: InitNotification[], context: SeedContext): Promise<object> {
  const sender = { service: 's3', arn: `arn:${partitionOf(context.scope.region)}:s3:::${bucket}` };
  const [QueueConfigurations, TopicConfigurations]: [object[], object[]] = [[], []];
  for (const [position, entry] of notifications.entries()) {
    await context.at(['notifications', position], async () =>
      entry.topic === undefined
        ? QueueConfigurations.push({
            ...triggerOf(entry),
            Queue: await admitToQueue(sender, entry.queue ?? '', context),
          })
        : TopicConfigurations.push({ ...triggerOf(entry), Topic: await admitToTopic(sender, entry.topic, context) }),
    );
  }
  return { QueueConfigurations, TopicConfigurations };
}

export const bucketSeed: Seed<InitBucket> = {
  schema: named.keys({
    versioning: flag,
    folder: words,
    objects: entriesOf(object),
    notifications: entriesOf(notification),
  }),

  async apply({ name, versioning, folder, objects = [], notifications, tags }, context) {
    const { resources, at, folder: base } = context;
    const VersioningConfiguration = versioning ? { Status: 'Enabled' } : undefined;
    const bucket = await resources.ensure(BUCKET, name, {
      BucketName: name,
      VersioningConfiguration,
      Tags: tagListOf(tags),
    });

    const filler = new BucketFiller(context.call, name);
    for (const [position, { key, text, file, contentType }] of objects.entries()) {
      await at(['objects', position], () =>
        file === undefined
          ? filler.putText(key, textOf(text), contentType)
          : filler.putFile(key, resolve(base, file), contentType),
      );
    }
    if (folder !== undefined) {
      await at(['folder'], () => filler.putFolder(resolve(base, folder)));
    }
    if (filler.differing.length > 0) {
      context.reportDifference(`${filler.differing.length} of its objects, first in ${filler.differing[0] ?? ''}`);
    }

    // Last, so that the file's own objects raise no events.
    if (notifications) {
      const NotificationConfiguration = await wire(name, notifications, context);
      await at(['notifications'], () => resources.update(BUCKET, bucket, { NotificationConfiguration, Tags: [] }));
    }
  },
};
