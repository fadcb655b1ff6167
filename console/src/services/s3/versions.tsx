import type { ObjectVersion } from '@aws-sdk/client-s3';
import { Download } from 'lucide-react';
import { usePages } from '../../api/queries';
import { useAws } from '../../api/session';
import { bytes } from '../../format';
import { places } from '../../places';
import { ActionButton, DeleteDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Card, PAGE_SIZE, PagedRows } from '../../ui/table';
import { Badge, Mono, Time } from '../../ui/text';
import { deleteObjects, download } from './operations';

type Version = ObjectVersion & { isMarker?: boolean };

function byKeyThenNewest(left: Version, right: Version): number {
  return (
    (left.Key ?? '').localeCompare(right.Key ?? '') ||
    Number(right.IsLatest) - Number(left.IsLatest) ||
    Number(right.LastModified) - Number(left.LastModified)
  );
}

/** Of everything under `Prefix`, deleted objects included; if `exact`, of that key alone. */
export function Versions({ Bucket, Prefix, exact }: { Bucket: string; Prefix: string; exact?: boolean }) {
  const { s3 } = useAws();
  const pages = usePages<Version, object>(['versions', Bucket, Prefix, exact], async (_aws, markers) => {
    const page = await s3.listObjectVersions({ Bucket, Prefix, MaxKeys: PAGE_SIZE, ...markers });
    const isWanted = (key?: string) => !exact || key === Prefix;
    const versions = [
      ...(page.Versions ?? []),
      ...(page.DeleteMarkers?.map((marker) => ({ ...marker, isMarker: true })) ?? []),
    ];
    const next = { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker };
    return {
      rows: versions.filter(({ Key }) => isWanted(Key)).sort(byKeyThenNewest),
      next: page.IsTruncated && isWanted(page.NextKeyMarker) ? next : undefined,
    };
  });
  return (
    <Card>
      <PagedRows
        pages={pages}
        id={({ Key, VersionId }) => [Key, VersionId].join(' ')}
        columns={{
          Key: ({ Key, VersionId, isMarker }) =>
            isMarker ? Key : <Link place={places.object(Bucket, { key: Key, version: VersionId })}>{Key}</Link>,
          Version: ({ VersionId, IsLatest, isMarker }) => (
            <span className="flex items-center gap-2">
              <Mono>{VersionId}</Mono> {IsLatest && <Badge tone="good">Latest</Badge>}{' '}
              {isMarker && <Badge tone="warn">Delete marker</Badge>}
            </span>
          ),
          Size: (version) => !version.isMarker && bytes(version.Size),
          Modified: (version) => <Time of={version.LastModified} />,
        }}
        numeric={['Size', 'Modified']}
        actions={({ Key = '', VersionId, isMarker }) => (
          <>
            {!isMarker && (
              <ActionButton
                compact
                label="Download this version"
                icon={Download}
                run={() => download(s3, { Bucket, Key, VersionId })}
              />
            )}
            <DeleteDialog
              compact
              subject={`this ${isMarker ? 'delete marker' : 'version'} of ${Key}`}
              run={() => deleteObjects(s3, Bucket, [{ Key, VersionId }])}
            />
          </>
        )}
        empty="No versions here."
      />
    </Card>
  );
}
