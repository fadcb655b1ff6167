import type { Message } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { isServiceError } from '../../conventions/index.js';
import { toBase64 } from '../../protocols/scalars.js';
import { AdminCaller } from '../admin-caller.js';
import { AdminError } from '../admin-error.js';
import { checked } from '../admin-input.js';
import type { PeekedMessage, PeekOptions } from './peeked-message.js';

const peekQuery = Joi.object<PeekOptions & { queueUrl: string; limit: number }>({
  queueUrl: Joi.string().required(),
  region: Joi.string(),
  limit: Joi.number().integer().min(1).max(250).default(100),
});

function withBase64({ MessageAttributes, ...message }: Message): PeekedMessage {
  const attributes = Object.entries(MessageAttributes ?? {}).map(
    ([name, { BinaryValue, ...value }]) =>
      [name, BinaryValue ? { ...value, BinaryValue: toBase64(BinaryValue) } : value] as const,
  );
  return { ...message, MessageAttributes: MessageAttributes && Object.fromEntries(attributes) } as PeekedMessage;
}

@Injectable()
export class PeekService {
  constructor(private readonly caller: AdminCaller) {}

  async peek(input: unknown): Promise<PeekedMessage[]> {
    const { queueUrl, region, limit } = checked(peekQuery, input);
    const call = this.caller.observing({ region });
    try {
      return (await call('sqs', 'PeekMessages', { QueueUrl: queueUrl, Limit: limit })).map(withBase64);
    } catch (error) {
      const missing = `There is no queue ${queueUrl} in ${this.caller.scopeOf({ region }).region}.`;
      throw isServiceError(error, 'QueueDoesNotExist') ? new AdminError(missing, 404) : error;
    }
  }
}
