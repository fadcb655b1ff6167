import { regionalArn, TagSet } from '../../../conventions/index.js';
import type { SnsTopic } from '../../../generated/prisma/client.js';
import { merge, type Attributes } from '../attribute-rules.js';
import { effectiveTopicPolicy } from '../subscriptions/delivery-policy.js';
import { DEFAULT_MAX_MESSAGE_BYTES } from './topic-attributes.js';
import { defaultPolicy } from './topic-permissions.js';

export class Topic {
  readonly id: string;
  readonly arn: string;
  readonly attributes: Attributes;

  constructor(readonly row: SnsTopic) {
    this.id = row.id;
    this.arn = regionalArn('sns', row, row.name);
    this.attributes = JSON.parse(row.attributes) as Attributes;
  }

  get isFifo(): boolean {
    return this.attributes.FifoTopic === 'true';
  }

  get tags(): TagSet {
    return TagSet.parse(this.row.tags);
  }

  get policy(): string {
    return this.attributes.Policy ?? defaultPolicy(this);
  }

  get maxMessageBytes(): number {
    return Number(this.attributes.MaximumMessageSize ?? DEFAULT_MAX_MESSAGE_BYTES);
  }

  describe(): Record<string, string> {
    return {
      TopicArn: this.arn,
      Owner: this.row.accountId,
      DisplayName: '',
      Policy: this.policy,
      EffectiveDeliveryPolicy: JSON.stringify(effectiveTopicPolicy(this.attributes.DeliveryPolicy)),
      ...merge(this.attributes),
    };
  }
}
