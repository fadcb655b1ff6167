import { Injectable } from '@nestjs/common';
import { remark, type RequestContext, type Scope } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import type { MessageAttributes } from '../messages/message-attributes.js';
import { OutboxStore, type Addressed } from './outbox.store.js';

export interface OutboxItem extends Addressed {
  messageId: string;
  message: string;
  topicArn?: string;
  subject?: string;
  attributes?: MessageAttributes;
  /** The link in a request for confirmation. */
  subscribeUrl?: string;
  /** Why it would not have arrived. */
  failure?: string;
}

export const OUTBOX_CAPACITY = 1000;

/** Keeps what cannot leave the machine, for tests to read. */
@Injectable()
export class Outbox {
  constructor(
    private readonly store: OutboxStore,
    private readonly clock: Clock,
  ) {}

  async add({ accountId, region }: Scope, item: OutboxItem, context: RequestContext): Promise<void> {
    if (item.failure) {
      remark(context, `Not delivered to ${item.endpoint}: ${item.failure}`);
    }
    const entry = { time: this.clock.date().toISOString(), accountId, region, ...item, delivered: !item.failure };
    await this.store.append(entry, OUTBOX_CAPACITY);
  }
}
