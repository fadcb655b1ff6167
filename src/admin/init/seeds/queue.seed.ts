import Joi from 'joi';
import { regionalArn } from '../../../conventions/index.js';
import type { InitQueue } from '../init-resources.js';
import { settingsOf } from '../init-values.js';
import { Provision } from '../provision.js';
import { count, named, tagListOf, valueMap, words, type Seed } from '../seed.js';

function ensureQueue(
  resources: Provision,
  QueueName: string,
  settings: object,
  tags?: InitQueue['tags'],
): Promise<unknown> {
  return resources.ensure('AWS::SQS::Queue', QueueName, {
    ...settings,
    QueueName,
    FifoQueue: QueueName.endsWith('.fifo'),
    Tags: tagListOf(tags),
  });
}

export const queueSeed: Seed<InitQueue> = {
  schema: named.keys({
    attributes: valueMap,
    deadLetterQueue: Joi.object({ name: words.required(), maxReceiveCount: count }),
  }),

  async apply({ name, attributes, deadLetterQueue, tags }, { resources, scope }) {
    const settings = settingsOf(attributes);
    if (deadLetterQueue) {
      await ensureQueue(resources, deadLetterQueue.name, {});
      const deadLetterTargetArn = regionalArn('sqs', scope, deadLetterQueue.name);
      settings.RedrivePolicy = JSON.stringify({
        deadLetterTargetArn,
        maxReceiveCount: deadLetterQueue.maxReceiveCount,
      });
    }
    await ensureQueue(resources, name, settings, tags);
  },
};
