import type { PublishBatchRequestEntry } from '@aws-sdk/client-sns';
import { ListPlus, Send } from 'lucide-react';
import { useAws } from '../../api/session';
import { partsOf, unquoted } from '../../json';
import { FormDialog } from '../../ui/actions';
import { ATTRIBUTES_FIELD, parseAttributes } from '../../ui/message-attributes';

function parseBatch(text: string): string[] {
  if (!Array.isArray(JSON.parse(text))) {
    throw new Error('Messages must be a JSON array.');
  }
  return partsOf(text).map(unquoted);
}

export function Publish({ TopicArn }: { TopicArn: string }) {
  const { sns } = useAws();
  const isFifo = () => TopicArn.endsWith('.fifo');
  const fields = {
    subject: { label: 'Subject', optional: true },
    attributes: ATTRIBUTES_FIELD,
    group: { label: 'Group id', half: true, when: isFifo },
    deduplication: { label: 'Deduplication id', half: true, optional: true, when: isFifo },
  };
  type Envelope = Record<keyof typeof fields, string>;

  const envelopeOf = ({ subject, attributes, group, deduplication }: Envelope, suffix = '') => ({
    Subject: subject || undefined,
    MessageAttributes: attributes ? parseAttributes(attributes) : undefined,
    MessageGroupId: group || undefined,
    MessageDeduplicationId: deduplication ? deduplication + suffix : undefined,
  });

  async function publishBatch({ messages, ...envelope }: Envelope & { messages: string }): Promise<void> {
    const PublishBatchRequestEntries = parseBatch(messages).map((Message, position): PublishBatchRequestEntry => ({
      Id: String(position + 1),
      Message,
      ...envelopeOf(envelope, `-${position + 1}`),
    }));
    const { Failed = [], Successful = [] } = await sns.publishBatch({ TopicArn, PublishBatchRequestEntries });
    if (Failed.length > 0) {
      const reasons = Failed.map(({ Id = '', Message = '' }) => `Message ${Id}: ${Message}`);
      throw new Error([`${Successful.length} published, ${Failed.length} refused.`, ...reasons].join(' '));
    }
  }

  return (
    <>
      <FormDialog
        label="Publish batch"
        icon={ListPlus}
        submit="Publish"
        done="Batch published"
        fields={{
          messages: {
            label: 'Messages',
            kind: 'json',
            rows: 8,
            hint: 'An array of up to ten texts or objects. The fields below apply to each.',
          },
          ...fields,
        }}
        run={publishBatch}
      />
      <FormDialog
        label="Publish message"
        icon={Send}
        tone="primary"
        submit="Publish"
        done="Message published"
        fields={{ Message: { label: 'Message', kind: 'text', rows: 8 }, ...fields }}
        run={({ Message, ...envelope }) => sns.publish({ TopicArn, Message, ...envelopeOf(envelope) })}
      />
    </>
  );
}
