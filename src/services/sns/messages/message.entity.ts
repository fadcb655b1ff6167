import type { PublishBatchRequestEntry } from '@aws-sdk/client-sns';
import { randomUUID } from 'node:crypto';
import { tryParseJson, tryParseJsonObject } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import type { Filterable } from '../filters/filter-policy.js';
import * as errors from '../sns.errors.js';
import { filterValuesOf, readAttributes, type MessageAttributes } from './message-attributes.js';

/** A message as Publish or an entry of PublishBatch gives it. */
export type MessageInput = Valid<Omit<PublishBatchRequestEntry, 'Id'>>;

const SUBJECT = /^[^\p{Cc}\p{Zl}\p{Zp}]{1,100}$/u;

/** Names, types and values of attributes count too. */
export function sizeOf({ Message, MessageAttributes = {} }: MessageInput): number {
  let size = Buffer.byteLength(Message);
  for (const [name, { DataType, StringValue = '', BinaryValue }] of Object.entries(MessageAttributes)) {
    size += Buffer.byteLength(`${name}${DataType}${StringValue}`) + (BinaryValue?.length ?? 0);
  }
  return size;
}

function readStructure({ Message, MessageStructure }: MessageInput): Record<string, unknown> {
  if (!MessageStructure) {
    return { default: Message };
  }
  if (MessageStructure !== 'json') {
    throw errors.invalidBecause('MessageStructure', "The only valid value is 'json'");
  }
  const structure = tryParseJsonObject(Message);
  if (!structure) {
    throw errors.invalidParameter('Message Structure - JSON message body failed to parse');
  }

  return structure;
}

/** A valid message. What its subscribers have in common is worked out once, and only if one needs it. */
export class Message {
  readonly id = randomUUID();
  readonly subject: string | undefined;
  readonly attributes: MessageAttributes | undefined;
  /** Signatures by text: they cover nothing that differs between subscribers. */
  readonly signatures = new Map<string, string>();
  private readonly texts: Record<string, unknown>;
  private readonly parsedTexts = new Map<string, unknown>();
  private filterValues: Record<string, unknown> | undefined;

  constructor(
    input: MessageInput,
    maxBytes: number,
    readonly publishedAt: Date,
  ) {
    if (input.Message === '') {
      throw errors.invalidParameter('Empty message');
    }
    if (input.Subject !== undefined && !SUBJECT.test(input.Subject)) {
      throw errors.invalidParameter('Subject');
    }
    if (sizeOf(input) > maxBytes) {
      throw errors.invalidParameter('Message too long');
    }
    this.subject = input.Subject;
    this.attributes = readAttributes(input.MessageAttributes);
    this.texts = readStructure(input);
  }

  /** The text for a protocol or a push platform. */
  textFor(key: string): string {
    const text = [this.texts[key], this.texts.default].find((candidate) => typeof candidate === 'string');
    if (text === undefined) {
      throw errors.invalidParameter('Message Structure - No default entry in JSON message body');
    }
    return text;
  }

  filterable(text: string): Filterable {
    return {
      attributeValues: () => (this.filterValues ??= filterValuesOf(this.attributes)),
      parsedBody: () => {
        if (!this.parsedTexts.has(text)) {
          this.parsedTexts.set(text, tryParseJson(text));
        }
        return this.parsedTexts.get(text);
      },
    };
  }
}
