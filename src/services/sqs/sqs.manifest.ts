import type { Message } from '@aws-sdk/client-sqs';
import type { Letter } from '../../conventions/letter.js';
import type { ServiceManifest } from '../../conventions/manifest.js';
import { dictionary } from '../../protocols/model/shapes.js';

declare module '../../runtime/calls.js' {
  interface InternalCalls {
    sqs: {
      PeekMessages: [{ QueueUrl: string; Limit: number }, Message[]];
    };
  }
}

function messageAttributesOf(attributes: NonNullable<Letter['attributes']>): object {
  return dictionary(
    Object.entries(attributes).map(([name, { Type: DataType, Value }]): [string, object] => [
      name,
      DataType.startsWith('Binary')
        ? { DataType, BinaryValue: Buffer.from(Value, 'base64') }
        : { DataType, StringValue: Value },
    ]),
  );
}

export const manifest: ServiceManifest = {
  load: async () => (await import('./sqs.module.js')).SqsModule,
  wire: {
    client: 'sqs',
    prefix: 'Sqs',
    errorNamespace: 'com.amazonaws.sqs',
    xmlNamespace: 'http://queue.amazonaws.com/doc/2012-11-05/',
  },
  collections: { SqsMessage: { member: ['sequence'] }, SqsMessageGroup: { member: ['groupId'] } },
  target: ({ accountId, resource }, { body, attributes, groupId, deduplicationId }) => ({
    action: 'SendMessage',
    input: {
      QueueUrl: `/${accountId}/${resource}`,
      MessageBody: body,
      MessageAttributes: attributes && messageAttributesOf(attributes),
      MessageGroupId: groupId,
      MessageDeduplicationId: deduplicationId,
    },
  }),
};
