import type { BucketLocationConstraint } from '@aws-sdk/client-s3';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Page } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Time } from '../../ui/text';

export function BucketsPage() {
  const { s3, region } = useAws();
  async function create({ Bucket, versioned }: Record<'Bucket' | 'versioned', string>): Promise<void> {
    const LocationConstraint = region as BucketLocationConstraint;
    await s3.createBucket({
      Bucket,
      CreateBucketConfiguration: region === 'us-east-1' ? undefined : { LocationConstraint },
    });
    if (versioned) {
      await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: 'Enabled' } });
    }
  }
  const actions = (
    <CreateDialog
      label="Create bucket"
      fields={{ Bucket: { label: 'Name' }, versioned: { label: 'Keep versions', kind: 'checkbox' } }}
      run={create}
      then={(_answer, { Bucket }) => places.bucket(Bucket)}
    />
  );
  return (
    <Page title="S3" actions={actions}>
      <ResourceTable
        query={useRead(['buckets'], list.buckets)}
        id={(bucket) => bucket.Name}
        columns={{
          Bucket: ({ Name, BucketRegion = region }) => (
            <Link place={places.bucket(Name, { region: BucketRegion })}>{Name}</Link>
          ),
          Region: (bucket) => bucket.BucketRegion,
          Created: (bucket) => <Time of={bucket.CreationDate} />,
        }}
        empty="No buckets in this account."
      />
    </Page>
  );
}
