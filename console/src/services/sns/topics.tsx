import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { filled } from '../../ui/fields';
import { Link } from '../../ui/navigation';
import { Page, Tabs } from '../../ui/page';
import { detailCells, ResourceTable } from '../../ui/table';
import { Badge } from '../../ui/text';
import { Outbox } from './outbox';
import { useTopic } from './topic';

const described = detailCells(useTopic);

function Topics() {
  return (
    <ResourceTable
      query={useRead(['topics'], list.topics)}
      id={(name) => name}
      columns={{
        Topic: (name) => <Link place={places.topic(name)}>{name}</Link>,
        Type: (name) => <Badge>{name.endsWith('.fifo') ? 'FIFO' : 'Standard'}</Badge>,
        Subscriptions: described((topic) => topic.SubscriptionsConfirmed),
        Pending: described((topic) => topic.SubscriptionsPending),
      }}
      numeric={['Subscriptions', 'Pending']}
      empty="No topics in this account and region."
    />
  );
}

export function TopicsPage() {
  const { sns } = useAws();
  const create = (
    <CreateDialog
      label="Create topic"
      fields={{
        Name: { label: 'Name', hint: 'A name that ends in .fifo makes a FIFO topic.' },
        byContent: { label: 'Deduplicate by content', kind: 'checkbox', when: ({ Name }) => Name.endsWith('.fifo') },
      }}
      run={({ Name, byContent }) =>
        sns.createTopic({
          Name,
          Attributes: Name.endsWith('.fifo')
            ? filled({ FifoTopic: 'true', ContentBasedDeduplication: byContent })
            : undefined,
        })
      }
      then={(_answer, { Name }) => places.topic(Name)}
    />
  );
  return (
    <Page title="SNS" actions={create}>
      <Tabs tabs={{ Topics: <Topics />, Outbox: <Outbox /> }} />
    </Page>
  );
}
