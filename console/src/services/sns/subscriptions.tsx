import { paginateListSubscriptionsByTopic, type Subscription } from '@aws-sdk/client-sns';
import { Pencil, Plus } from 'lucide-react';
import { collect } from '../../api/aws';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { indented } from '../../json';
import { nameOf } from '../../places';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { filled, type Field } from '../../ui/fields';
import { ArnLink } from '../../ui/navigation';
import { ResourceTable } from '../../ui/table';
import { Badge, Excerpt, Status } from '../../ui/text';
import { allowTopic } from './queue-permission';

const PROTOCOLS = ['sqs', 'http', 'https', 'email', 'email-json', 'sms', 'application', 'lambda'];
const SCOPES = { MessageAttributes: 'Message attributes', MessageBody: 'Message body' };

const isConfirmed = ({ SubscriptionArn }: Subscription): boolean => SubscriptionArn?.startsWith('arn:') ?? false;
const canBeRaw = (protocol = ''): boolean => /^(sqs|https?)$/.test(protocol);

function useSubscription(subscription: Subscription) {
  const { SubscriptionArn } = subscription;
  return useRead(['subscription', SubscriptionArn], ({ sns }) => sns.getSubscriptionAttributes({ SubscriptionArn }), {
    enabled: isConfirmed(subscription),
  }).data?.Attributes;
}

function filterFields(current: Partial<Record<string, string>>) {
  return {
    FilterPolicy: {
      label: 'Filter policy',
      kind: 'json',
      optional: true,
      initial: indented(current.FilterPolicy ?? ''),
      placeholder: '{ "tier": ["gold"] }',
    },
    FilterPolicyScope: {
      label: 'Filter on',
      options: SCOPES,
      initial: current.FilterPolicyScope,
      when: (values) => values.FilterPolicy !== '',
    },
  } satisfies Record<string, Field>;
}

function Subscribe({ TopicArn }: { TopicArn: string }) {
  const aws = useAws();
  const queues = useRead(['queues'], list.queues).data;
  return (
    <FormDialog
      label="Add subscription"
      icon={Plus}
      submit="Subscribe"
      fields={{
        Protocol: { label: 'Protocol', options: PROTOCOLS, half: true },
        queue: {
          label: 'Queue',
          half: true,
          suggestions: queues,
          placeholder: 'A name or an ARN',
          when: ({ Protocol }) => Protocol === 'sqs',
        },
        endpoint: { label: 'Endpoint', half: true, when: ({ Protocol }) => Protocol !== 'sqs' },
        allow: {
          label: "Allow the topic in the queue's policy",
          kind: 'checkbox',
          hint: 'Under enforce, as on AWS, a queue gets nothing from a topic that it does not allow.',
          when: ({ Protocol, queue }) => Protocol === 'sqs' && !queue.startsWith('arn:'),
        },
        RawMessageDelivery: {
          label: 'Raw message delivery',
          kind: 'checkbox',
          when: ({ Protocol }) => canBeRaw(Protocol),
        },
        ...filterFields({}),
      }}
      run={async ({ Protocol, queue, endpoint, allow, ...attributes }) => {
        const Endpoint = endpoint || (queue.startsWith('arn:') ? queue : aws.arn('sqs', queue));
        await aws.sns.subscribe({ TopicArn, Protocol, Endpoint, Attributes: filled(attributes) });
        await (allow && allowTopic(aws, queue, TopicArn));
      }}
    />
  );
}

function EditSubscription({ subscription }: { subscription: Subscription }) {
  const { sns } = useAws();
  const current = useSubscription(subscription);
  const set = (AttributeName: string, AttributeValue: string) =>
    sns.setSubscriptionAttributes({ SubscriptionArn: subscription.SubscriptionArn, AttributeName, AttributeValue });
  return (
    <FormDialog
      compact
      opensRow
      label="Edit subscription"
      icon={Pencil}
      disabled={!current}
      submit="Save"
      fields={{
        raw: {
          label: 'Raw message delivery',
          kind: 'checkbox',
          initial: current?.RawMessageDelivery,
          when: () => canBeRaw(subscription.Protocol),
        },
        ...filterFields(current ?? {}),
      }}
      run={async ({ raw, FilterPolicy, FilterPolicyScope }) => {
        // Only the body scope allows a nested policy: it must come before such a policy, and go after it.
        if (FilterPolicyScope === 'MessageBody') {
          await set('FilterPolicyScope', FilterPolicyScope);
        }
        await set('FilterPolicy', FilterPolicy || '{}');
        if (FilterPolicyScope === 'MessageAttributes') {
          await set('FilterPolicyScope', FilterPolicyScope);
        }
        if (canBeRaw(subscription.Protocol)) {
          await set('RawMessageDelivery', raw || 'false');
        }
      }}
    />
  );
}

function Filter({ subscription }: { subscription: Subscription }) {
  const { FilterPolicy, FilterPolicyScope } = useSubscription(subscription) ?? {};
  return (
    <div className="flex items-center gap-2">
      {FilterPolicy && FilterPolicyScope === 'MessageBody' && <Badge>body</Badge>}
      <Excerpt text={FilterPolicy} />
    </div>
  );
}

export function Subscriptions({ TopicArn }: { TopicArn: string }) {
  const { sns } = useAws();
  const subscriptions = useRead(['subscriptions', TopicArn], () =>
    collect(paginateListSubscriptionsByTopic({ client: sns }, { TopicArn }), (page) => page.Subscriptions),
  );
  return (
    <ResourceTable
      query={subscriptions}
      toolbar={<Subscribe TopicArn={TopicArn} />}
      id={({ Protocol, Endpoint }) => [Protocol, Endpoint].join(' ')}
      columns={{
        Endpoint: ({ Protocol, Endpoint }) => (
          <ArnLink arn={Endpoint}>{Protocol === 'sqs' ? nameOf(Endpoint) : Endpoint}</ArnLink>
        ),
        Protocol: ({ Protocol }) => <Badge>{Protocol}</Badge>,
        Status: (subscription) => <Status of={isConfirmed(subscription) ? 'Confirmed' : 'Pending'} />,
        Filter: (subscription) => <Filter subscription={subscription} />,
      }}
      actions={(subscription) =>
        isConfirmed(subscription) && (
          <>
            <EditSubscription subscription={subscription} />
            <DeleteDialog
              compact
              verb="Unsubscribe"
              subject={subscription.Endpoint ?? ''}
              run={() => sns.unsubscribe({ SubscriptionArn: subscription.SubscriptionArn })}
            />
          </>
        )
      }
      empty="No subscriptions, so what is published goes nowhere."
    />
  );
}
