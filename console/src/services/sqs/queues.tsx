import type { QueueAttributeName } from '@aws-sdk/client-sqs';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { count } from '../../format';
import { nameOf, places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { filled } from '../../ui/fields';
import { ArnLink, Link } from '../../ui/navigation';
import { Page } from '../../ui/page';
import { detailCells, ResourceTable } from '../../ui/table';
import { Badge } from '../../ui/text';
import { attributesOf, redriveOf, settingFields, useAttributes } from './attributes';

const described = detailCells(useAttributes);

const depth = (name: QueueAttributeName) =>
  described((queue) => (
    <span className={queue[name] === '0' ? 'text-muted' : 'font-semibold'}>{count(queue[name])}</span>
  ));

const deadLetterQueue = described((queue) => {
  const arn = redriveOf(queue).deadLetterTargetArn;
  return <ArnLink arn={arn}>{nameOf(arn)}</ArnLink>;
});

export function QueuesPage() {
  const aws = useAws();
  const queues = useRead(['queues'], list.queues);
  const create = (
    <CreateDialog
      label="Create queue"
      fields={{
        name: { label: 'Name', hint: 'A name that ends in .fifo makes a FIFO queue.' },
        byContent: { label: 'Deduplicate by content', kind: 'checkbox', when: (values) => /\.fifo$/.test(values.name) },
        ...settingFields({}, queues.data),
      }}
      run={({ name, byContent, ...settings }) => {
        const fifo = name.endsWith('.fifo') && filled({ FifoQueue: 'true', ContentBasedDeduplication: byContent });
        return aws.sqs.createQueue({ QueueName: name, Attributes: { ...attributesOf(aws, settings), ...fifo } });
      }}
      then={(_answer, { name }) => places.queue(name)}
    />
  );
  return (
    <Page title="SQS" actions={create}>
      <ResourceTable
        query={queues}
        id={(name) => name}
        columns={{
          Queue: (name) => <Link place={places.queue(name)}>{name}</Link>,
          Type: (name) => <Badge>{name.endsWith('.fifo') ? 'FIFO' : 'Standard'}</Badge>,
          'Dead-letter queue': deadLetterQueue,
          Available: depth('ApproximateNumberOfMessages'),
          'In flight': depth('ApproximateNumberOfMessagesNotVisible'),
          Delayed: depth('ApproximateNumberOfMessagesDelayed'),
        }}
        numeric={['Available', 'In flight', 'Delayed']}
        empty="No queues in this account and region."
      />
    </Page>
  );
}
