import type { _Object } from '@aws-sdk/client-s3';
import { Download, File, Folder, FolderPlus } from 'lucide-react';
import { useState } from 'react';
import { usePages } from '../../api/queries';
import { useAws } from '../../api/session';
import { bytes } from '../../format';
import { places } from '../../places';
import { ActionButton, DeleteDialog, FormDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Card, FilterInput, PAGE_SIZE, PagedRows } from '../../ui/table';
import { Time } from '../../ui/text';
import { deleteFolder, deleteObjects, download } from './operations';
import { DropZone } from './uploads';

const isFolder = ({ Key }: _Object): boolean => Key?.endsWith('/') ?? false;

export function Objects({ Bucket, prefix }: { Bucket: string; prefix: string }) {
  const { s3 } = useAws();
  const [start, setStart] = useState('');
  const pages = usePages<_Object>(['objects', Bucket, prefix + start], async (_aws, ContinuationToken) => {
    const page = await s3.listObjectsV2({
      Bucket,
      Prefix: prefix + start,
      Delimiter: '/',
      MaxKeys: PAGE_SIZE,
      ContinuationToken,
    });
    const folders = page.CommonPrefixes?.map(({ Prefix }) => ({ Key: Prefix })) ?? [];
    return {
      rows: [...folders, ...(page.Contents?.filter(({ Key }) => Key !== prefix) ?? [])],
      next: page.NextContinuationToken,
    };
  });

  function nameCell(object: _Object) {
    const { Key = '' } = object;
    const [Icon, place] = isFolder(object)
      ? [Folder, places.bucket(Bucket, { prefix: Key })]
      : [File, places.object(Bucket, { key: Key })];
    return (
      <Link place={place} className="link flex items-center gap-2 wrap-anywhere">
        <Icon size={15} className="text-muted shrink-0" /> {Key.slice(prefix.length)}
      </Link>
    );
  }

  function actionsOf(object: _Object) {
    const { Key = '' } = object;
    if (isFolder(object)) {
      return (
        <DeleteDialog
          compact
          subject={Key}
          description="This deletes every object in the folder."
          run={() => deleteFolder(s3, Bucket, Key)}
        />
      );
    }
    return (
      <>
        <ActionButton compact label={`Download ${Key}`} icon={Download} run={() => download(s3, { Bucket, Key })} />
        <DeleteDialog
          compact
          subject={Key}
          description="Unless the bucket keeps versions, this cannot be undone."
          run={() => deleteObjects(s3, Bucket, [{ Key }])}
        />
      </>
    );
  }

  const newFolder = (
    <FormDialog
      label="Create folder"
      icon={FolderPlus}
      submit="Create"
      fields={{ name: { label: 'Name' } }}
      run={({ name }) => s3.putObject({ Bucket, Key: `${prefix}${name.replace(/\/$/, '')}/`, Body: '' })}
    />
  );
  return (
    <DropZone Bucket={Bucket} prefix={prefix}>
      {(uploadButton) => (
        <Card
          lead={<FilterInput label="Starts with" value={start} onChange={setStart} />}
          toolbar={
            <>
              {newFolder}
              {uploadButton}
            </>
          }
        >
          <PagedRows
            pages={pages}
            id={(object) => object.Key}
            columns={{
              Name: nameCell,
              Size: (object) => !isFolder(object) && bytes(object.Size),
              Modified: (object) => !isFolder(object) && <Time of={object.LastModified} />,
            }}
            numeric={['Size', 'Modified']}
            actions={actionsOf}
            empty={start ? 'No name here starts like that.' : 'No objects here.'}
          />
        </Card>
      )}
    </DropZone>
  );
}
