import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text } from '../../../../conventions/index.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { OUTBOX_CAPACITY } from '../../outbox/outbox.js';
import { OutboxStore, type OutboxQuery } from '../../outbox/outbox.store.js';

/** For the admin API. */
@Injectable()
export class ReadOutboxHandler extends AbstractActionHandler<OutboxQuery, object> {
  readonly action = 'ReadOutbox';
  readonly validator = Joi.object({
    protocol: text(),
    endpoint: text(),
    limit: integer({ min: 1 }).default(OUTBOX_CAPACITY),
  });

  constructor(private readonly outbox: OutboxStore) {
    super();
  }

  protected async handle(input: OutboxQuery): Promise<object> {
    return { messages: await this.outbox.find(input) };
  }
}
