import { ArrowDownToLine, Send } from 'lucide-react';
import { useState } from 'react';
import { admin, type PeekedMessage } from '../../api/admin';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { ActionButton, DeleteDialog, FormDialog } from '../../ui/actions';
import { Code } from '../../ui/code';
import { numberOf } from '../../ui/fields';
import { Inspect } from '../../ui/inspect';
import { Facts } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Badge, Copyable, Excerpt, Time } from '../../ui/text';
import { announce } from '../../ui/toasts';
import { Attributes, ATTRIBUTES_FIELD, parseAttributes } from '../../ui/message-attributes';

const PEEK_LIMIT = 250;
const STATES = {
  visible: <Badge tone="good">Available</Badge>,
  inFlight: <Badge tone="warn">In flight</Badge>,
  delayed: <Badge>Delayed</Badge>,
};

export function SendMessage({ queue }: { queue: string }) {
  const aws = useAws();
  const isFifo = queue.endsWith('.fifo');
  return (
    <FormDialog
      label="Send message"
      icon={Send}
      tone="primary"
      submit="Send"
      done="Message sent"
      fields={{
        body: { label: 'Body', kind: 'text', rows: 8 },
        attributes: ATTRIBUTES_FIELD,
        group: { label: 'Group id', half: true, when: () => isFifo },
        deduplication: { label: 'Deduplication id', half: true, optional: true, when: () => isFifo },
        delay: { label: 'Delay (seconds)', kind: 'number', half: true, optional: true, when: () => !isFifo },
      }}
      run={({ body, attributes, group, deduplication, delay }) =>
        aws.sqs.sendMessage({
          QueueUrl: aws.queueUrl(queue),
          MessageBody: body,
          MessageAttributes: parseAttributes(attributes),
          MessageGroupId: group || undefined,
          MessageDeduplicationId: deduplication || undefined,
          DelaySeconds: numberOf(delay),
        })
      }
    />
  );
}

function MessageDetails({ message }: { message: PeekedMessage }) {
  const { SentTimestamp, ApproximateReceiveCount, MessageGroupId, DeadLetterQueueSourceArn } = message.Attributes;
  return (
    <>
      <Facts
        of={{
          Id: <Copyable text={message.MessageId} />,
          Sent: <Time of={Number(SentTimestamp)} />,
          Receives: ApproximateReceiveCount,
          Group: MessageGroupId,
          'Moved here from': DeadLetterQueueSourceArn,
        }}
      />
      <Code text={message.Body} />
      <Attributes of={message.MessageAttributes} />
    </>
  );
}

export function Messages({ queue }: { queue: string }) {
  const aws = useAws();
  const QueueUrl = aws.queueUrl(queue);
  const [receipts, setReceipts] = useState<Record<string, string | undefined>>({});
  const peeked = useRead(['messages', queue], async () => {
    const query = { queueUrl: QueueUrl, region: aws.region, limit: String(PEEK_LIMIT) };
    return (await admin.get<{ messages: PeekedMessage[] }>('sqs/messages', query)).messages;
  });

  async function receive(): Promise<void> {
    const { Messages = [] } = await aws.sqs.receiveMessage({ QueueUrl, MaxNumberOfMessages: 10, WaitTimeSeconds: 0 });
    const handles = Messages.map(({ MessageId = '', ReceiptHandle }) => [MessageId, ReceiptHandle] as const);
    setReceipts((earlier) => ({ ...earlier, ...Object.fromEntries(handles) }));
    announce(`Received ${Messages.length}`);
  }

  return (
    <ResourceTable
      query={peeked}
      toolbar={
        <>
          <span className="text-muted text-xs">
            {peeked.data?.length === PEEK_LIMIT ? `The first ${PEEK_LIMIT}.` : 'A peek changes nothing.'} To delete a
            message, receive it first.
          </span>
          <ActionButton label="Receive" icon={ArrowDownToLine} run={receive} />
        </>
      }
      id={(message) => `${message.MessageId} ${message.Body}`}
      columns={{
        Body: (message) => <Excerpt text={message.Body} />,
        State: (message) => STATES[message.State],
        Sent: (message) => <Time of={Number(message.Attributes.SentTimestamp)} />,
        Receives: (message) => message.Attributes.ApproximateReceiveCount,
      }}
      numeric={['Receives']}
      actions={(message) => (
        <>
          {receipts[message.MessageId] && (
            <DeleteDialog
              compact
              subject="the message"
              run={() => aws.sqs.deleteMessage({ QueueUrl, ReceiptHandle: receipts[message.MessageId] })}
            />
          )}
          <Inspect title="Message">
            <MessageDetails message={message} />
          </Inspect>
        </>
      )}
      empty="The queue is empty."
    />
  );
}
