import { Check } from 'lucide-react';
import { admin } from '../../api/admin';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { nameOf } from '../../places';
import { ActionButton } from '../../ui/actions';
import { Code } from '../../ui/code';
import { Inspect } from '../../ui/inspect';
import { ArnLink } from '../../ui/navigation';
import { Facts } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Badge, Excerpt, Time } from '../../ui/text';

interface OutboxMessage {
  time: string;
  accountId: string;
  region: string;
  messageId: string;
  protocol: string;
  endpoint: string;
  message: string;
  topicArn?: string;
  subject?: string;
  subscribeUrl?: string;
  failure?: string;
}

export function Outbox() {
  const aws = useAws();
  const messages = useRead(['outbox'], async () => {
    const outbox = await admin.get<{ messages: OutboxMessage[] }>('sns/outbox');
    return outbox.messages.filter(({ accountId, region }) => accountId === aws.accountId && region === aws.region);
  });
  const confirm = ({ topicArn, subscribeUrl = '' }: OutboxMessage) =>
    aws.sns.confirmSubscription({ TopicArn: topicArn, Token: new URL(subscribeUrl).searchParams.get('Token') ?? '' });
  return (
    <ResourceTable
      query={messages}
      id={({ messageId, protocol, endpoint, message }) => [messageId, protocol, endpoint, message].join(' ')}
      columns={{
        Time: (sent) => <Time of={sent.time} />,
        Protocol: (sent) => (
          <Badge tone={sent.failure ? 'bad' : 'neutral'}>
            {sent.protocol}
            {sent.failure && ', not delivered'}
          </Badge>
        ),
        To: (sent) => sent.endpoint,
        Message: (sent) => <Excerpt text={sent.message} />,
      }}
      actions={(sent) => (
        <>
          {sent.subscribeUrl && (
            <ActionButton
              compact
              label="Confirm the subscription"
              icon={Check}
              done="Subscription confirmed"
              run={() => confirm(sent)}
            />
          )}
          <Inspect title="Message">
            <Facts
              of={{
                To: sent.endpoint,
                Subject: sent.subject,
                Topic: sent.topicArn && <ArnLink arn={sent.topicArn}>{nameOf(sent.topicArn)}</ArnLink>,
                'Not delivered': sent.failure,
              }}
            />
            <Code text={sent.message} />
          </Inspect>
        </>
      )}
      empty="Nothing yet. Text messages, emails and push notifications end here."
    />
  );
}
