import { Eraser, Pencil, Undo2 } from 'lucide-react';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { bytes, count, duration } from '../../format';
import { nameOf } from '../../places';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { DetailPage } from '../../ui/detail-page';
import { DocumentPanel } from '../../ui/document';
import { ArnLink, useParameters } from '../../ui/navigation';
import { Facts, Panel } from '../../ui/page';
import { Tags } from '../../ui/tags';
import { Copyable, Time } from '../../ui/text';
import { attributesOf, redriveOf, settingFields, useAttributes, type QueueAttributes } from './attributes';
import { Messages, SendMessage } from './messages';

function Settings({ name, attributes }: { name: string; attributes: QueueAttributes }) {
  const aws = useAws();
  const set = (Attributes: QueueAttributes) => aws.sqs.setQueueAttributes({ QueueUrl: aws.queueUrl(name), Attributes });
  const edit = (
    <FormDialog
      label="Edit attributes"
      icon={Pencil}
      submit="Save"
      done="Saved"
      fields={settingFields(attributes, useRead(['queues'], list.queues).data)}
      run={(settings) => set({ RedrivePolicy: '', ...attributesOf(aws, settings) })}
    />
  );
  return (
    <>
      <Panel title="Attributes" toolbar={edit}>
        <Facts
          of={{
            'Visibility timeout': duration(attributes.VisibilityTimeout),
            Retention: duration(attributes.MessageRetentionPeriod),
            Delay: duration(attributes.DelaySeconds),
            'Receive wait': duration(attributes.ReceiveMessageWaitTimeSeconds),
            'Largest message': bytes(Number(attributes.MaximumMessageSize)),
            'Deduplication by content': attributes.ContentBasedDeduplication,
            'KMS key': attributes.KmsMasterKeyId,
            Created: <Time of={Number(attributes.CreatedTimestamp) * 1000} />,
          }}
        />
      </Panel>
      <DocumentPanel optional title="Queue policy" text={attributes.Policy} save={(Policy) => set({ Policy })} />
    </>
  );
}

/** Shows only on a dead-letter queue. */
function Redrive({ name }: { name: string }) {
  const aws = useAws();
  const { data } = useRead(['sources', name], () =>
    aws.sqs.listDeadLetterSourceQueues({ QueueUrl: aws.queueUrl(name) }),
  );
  const sources = data?.queueUrls?.map(nameOf) ?? [];
  return (
    sources.length > 0 && (
      <FormDialog
        label="Redrive"
        icon={Undo2}
        description="Moves every available message out of this dead-letter queue."
        submit="Move messages"
        done="Redrive started"
        fields={{
          target: { label: 'To queue', optional: true, suggestions: sources, placeholder: 'Where each came from' },
        }}
        run={({ target }) =>
          aws.sqs.startMessageMoveTask({
            SourceArn: aws.arn('sqs', name),
            DestinationArn: target ? aws.arn('sqs', target) : undefined,
          })
        }
      />
    )
  );
}

function QueueTags({ QueueUrl }: { QueueUrl: string }) {
  const { sqs } = useAws();
  async function read() {
    const { Tags = {} } = await sqs.listQueueTags({ QueueUrl });
    return Object.entries(Tags).map(([Key, Value]) => ({ Key, Value }));
  }
  return (
    <Tags
      resource={QueueUrl}
      read={read}
      set={({ Key, Value }) => sqs.tagQueue({ QueueUrl, Tags: { [Key]: Value } })}
      remove={(key) => sqs.untagQueue({ QueueUrl, TagKeys: [key] })}
    />
  );
}

function factsOf(attributes: QueueAttributes) {
  const { deadLetterTargetArn: deadLetter, maxReceiveCount } = redriveOf(attributes);
  return {
    Available: count(attributes.ApproximateNumberOfMessages),
    'In flight': count(attributes.ApproximateNumberOfMessagesNotVisible),
    Delayed: count(attributes.ApproximateNumberOfMessagesDelayed),
    'Dead-letter queue': deadLetter && <ArnLink arn={deadLetter}>{nameOf(deadLetter)}</ArnLink>,
    'Maximum receives': maxReceiveCount,
  };
}

export function QueuePage() {
  const { name = '' } = useParameters();
  const aws = useAws();
  const QueueUrl = aws.queueUrl(name);
  const actions = (
    <>
      <Redrive name={name} />
      <FormDialog
        destructive
        label="Purge"
        icon={Eraser}
        title={`Purge the queue ${name}?`}
        description="This deletes all its messages."
        submit="Purge"
        run={() => aws.sqs.purgeQueue({ QueueUrl })}
      />
      <DeleteDialog
        subject={`the queue ${name}`}
        run={() => aws.sqs.deleteQueue({ QueueUrl })}
        then={() => ({ to: '/sqs' })}
      />
      <SendMessage queue={name} />
    </>
  );
  return (
    <DetailPage
      title={name}
      arn={aws.arn('sqs', name)}
      actions={actions}
      query={useAttributes(name)}
      facts={(attributes) => ({ ...factsOf(attributes), URL: <Copyable text={QueueUrl} /> })}
      tabs={(attributes) => ({
        Messages: <Messages queue={name} />,
        Settings: <Settings name={name} attributes={attributes} />,
        Tags: <QueueTags QueueUrl={QueueUrl} />,
      })}
    />
  );
}
