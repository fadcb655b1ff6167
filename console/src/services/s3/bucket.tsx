import { unlessMissing } from '../../api/aws';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { ActionButton, DeleteDialog } from '../../ui/actions';
import { DocumentPanel } from '../../ui/document';
import { useParameters } from '../../ui/navigation';
import { Facts, Page, Panel, Tabs } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { TagSet } from '../../ui/tags';
import { Status } from '../../ui/text';
import { Objects } from './objects';
import { crumbsTo, emptyBucket } from './operations';
import { Versions } from './versions';

function Settings({ Bucket }: { Bucket: string }) {
  const { s3 } = useAws();
  const versioning = useRead(['versioning', Bucket], () => s3.getBucketVersioning({ Bucket }));
  const policy = useRead(
    ['bucket-policy', Bucket],
    async () => (await s3.getBucketPolicy({ Bucket }).catch(unlessMissing('NoSuchBucketPolicy')))?.Policy ?? '',
    { once: true },
  );
  const isVersioned = versioning.data?.Status === 'Enabled';
  const toggle = (
    <ActionButton
      label={isVersioned ? 'Suspend versioning' : 'Enable versioning'}
      run={() =>
        s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: isVersioned ? 'Suspended' : 'Enabled' } })
      }
    />
  );
  const setPolicy = (Policy: string) =>
    Policy ? s3.putBucketPolicy({ Bucket, Policy }) : s3.deleteBucketPolicy({ Bucket });
  return (
    <>
      <Panel title="Versioning" toolbar={toggle}>
        <Loaded query={versioning}>
          {(answer) => <Facts of={{ Status: <Status of={answer.Status ?? 'Off'} /> }} />}
        </Loaded>
      </Panel>
      <Loaded query={policy}>
        {(text) => <DocumentPanel optional title="Bucket policy" text={text} save={setPolicy} />}
      </Loaded>
    </>
  );
}

function BucketTags({ Bucket }: { Bucket: string }) {
  const { s3 } = useAws();
  const read = async () => (await s3.getBucketTagging({ Bucket }).catch(unlessMissing('NoSuchTagSet')))?.TagSet ?? [];
  return (
    <TagSet
      resource={`s3://${Bucket}`}
      read={read}
      write={(tags) =>
        tags.length > 0
          ? s3.putBucketTagging({ Bucket, Tagging: { TagSet: tags } })
          : s3.deleteBucketTagging({ Bucket })
      }
    />
  );
}

export function BucketPage() {
  const { name: Bucket = '', prefix = '' } = useParameters();
  const { s3 } = useAws();
  const crumbs = crumbsTo(Bucket, prefix);
  const remove = (
    <DeleteDialog
      subject={`the bucket ${Bucket}`}
      fields={{ empty: { label: 'First delete all its objects and versions', kind: 'checkbox' } }}
      run={async ({ empty }) => {
        await (empty && emptyBucket(s3, Bucket));
        await s3.deleteBucket({ Bucket });
      }}
      then={() => ({ to: '/s3' })}
    />
  );
  return (
    <Page
      title={crumbs.at(-1)?.[0] ?? Bucket}
      crumbs={crumbs.slice(0, -1)}
      arn={`s3://${Bucket}/${prefix}`}
      actions={!prefix && remove}
    >
      <Tabs
        tabs={{
          Objects: <Objects key={prefix} Bucket={Bucket} prefix={prefix} />,
          Versions: <Versions Bucket={Bucket} Prefix={prefix} />,
          ...(!prefix && { Settings: <Settings Bucket={Bucket} />, Tags: <BucketTags Bucket={Bucket} /> }),
        }}
      />
    </Page>
  );
}
