import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { DeleteDialog } from '../../ui/actions';
import { DetailPage } from '../../ui/detail-page';
import { DocumentPanel } from '../../ui/document';
import { useParameters } from '../../ui/navigation';
import { Tags } from '../../ui/tags';
import { Publish } from './publish';
import { Subscriptions } from './subscriptions';

export const useTopic = (name: string) =>
  useRead(
    ['topic', name],
    async (aws) => (await aws.sns.getTopicAttributes({ TopicArn: aws.arn('sns', name) })).Attributes ?? {},
  );

export function TopicPage() {
  const { name = '' } = useParameters();
  const { sns, arn } = useAws();
  const TopicArn = arn('sns', name);
  const tags = (
    <Tags
      resource={TopicArn}
      read={async () => (await sns.listTagsForResource({ ResourceArn: TopicArn })).Tags}
      set={(tag) => sns.tagResource({ ResourceArn: TopicArn, Tags: [tag] })}
      remove={(key) => sns.untagResource({ ResourceArn: TopicArn, TagKeys: [key] })}
    />
  );
  const actions = (
    <>
      <DeleteDialog
        subject={`the topic ${name}`}
        run={() => sns.deleteTopic({ TopicArn })}
        then={() => ({ to: '/sns' })}
      />
      <Publish TopicArn={TopicArn} />
    </>
  );
  const setPolicy = (AttributeValue: string) =>
    sns.setTopicAttributes({ TopicArn, AttributeName: 'Policy', AttributeValue });
  return (
    <DetailPage
      title={name}
      arn={TopicArn}
      actions={actions}
      query={useTopic(name)}
      tabs={({ Policy }) => ({
        Subscriptions: <Subscriptions TopicArn={TopicArn} />,
        Policy: <DocumentPanel title="Topic policy" text={Policy} save={setPolicy} />,
        Tags: tags,
      })}
    />
  );
}
