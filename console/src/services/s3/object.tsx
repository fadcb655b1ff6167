import type { HeadObjectOutput } from '@aws-sdk/client-s3';
import { Download } from 'lucide-react';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { bytes, textOf, toBase64 } from '../../format';
import { places } from '../../places';
import { ActionButton, DeleteDialog } from '../../ui/actions';
import { Code } from '../../ui/code';
import { DetailPage } from '../../ui/detail-page';
import { useParameters } from '../../ui/navigation';
import { Panel } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { TagSet } from '../../ui/tags';
import { Mono, Time } from '../../ui/text';
import { crumbsTo, deleteObjects, download, folderOf, type ObjectAddress } from './operations';
import { Versions } from './versions';

const MAX_TEXT_BYTES = 256 * 1024;
const MAX_IMAGE_BYTES = 10 * 1024 * 1024;

function imageTypeOf(key: string, contentType = ''): string | undefined {
  const format =
    /^image\/(png|jpeg|gif|webp|avif|svg)/.exec(contentType) ??
    /\.(png|jpe?g|gif|webp|avif|svg)$/.exec(key.toLowerCase());
  return format?.[1] && `image/${format[1].replace('svg', 'svg+xml')}`;
}

/** As text or in an <img>, where not even an SVG runs a script; never as a document. */
function Preview({ object, head }: { object: ObjectAddress; head: HeadObjectOutput }) {
  const { ContentLength: size = 0 } = head;
  const imageType = size <= MAX_IMAGE_BYTES ? imageTypeOf(object.Key, head.ContentType) : undefined;
  const isCut = !imageType && size > MAX_TEXT_BYTES;
  const content = useRead(
    ['preview', object, head.ETag],
    async ({ s3 }) => {
      const { Body } = await s3.getObject({ ...object, Range: isCut ? `bytes=0-${MAX_TEXT_BYTES - 1}` : undefined });
      const data = (await Body?.transformToByteArray()) ?? new Uint8Array();
      return imageType ? { image: `data:${imageType};base64,${toBase64(data)}` } : { text: textOf(data, { isCut }) };
    },
    { once: true },
  );
  return (
    <Panel>
      <Loaded query={content}>
        {({ image, text }) => (
          <>
            {image && <img src={image} alt={object.Key} className="mx-auto max-h-[65vh] rounded-md" />}
            {text && isCut && <p className="text-muted">The first {bytes(MAX_TEXT_BYTES)}:</p>}
            {text && <Code text={text} />}
            {!image && !text && (
              <Empty>
                {size === 0 ? 'The object is empty.' : 'This object has no preview. Download it to see it.'}
              </Empty>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function ObjectTags({ object }: { object: ObjectAddress }) {
  const { s3 } = useAws();
  return (
    <TagSet
      resource={JSON.stringify(object)}
      read={async () => (await s3.getObjectTagging(object)).TagSet ?? []}
      write={(tags) => s3.putObjectTagging({ ...object, Tagging: { TagSet: tags } })}
    />
  );
}

export function ObjectPage() {
  const { name: Bucket = '', key: Key = '', version: VersionId } = useParameters();
  const { s3 } = useAws();
  const object = { Bucket, Key, VersionId };
  const prefix = folderOf(Key);
  const query = useRead(['object', object], async () => {
    const { $metadata, ...head } = await s3.headObject(object).catch((error: unknown) => {
      throw error instanceof Error && error.name === 'NotFound' ? new Error('There is no such object.') : error;
    });
    return head;
  });
  const actions = (
    <>
      <DeleteDialog
        subject={VersionId ? `this version of ${Key}` : Key}
        run={() => deleteObjects(s3, Bucket, [object])}
        then={() => places.bucket(Bucket, { prefix })}
      />
      <ActionButton label="Download" icon={Download} tone="primary" run={() => download(s3, object)} />
    </>
  );
  return (
    <DetailPage
      title={Key.slice(prefix.length) || Key}
      crumbs={crumbsTo(Bucket, prefix)}
      arn={`s3://${Bucket}/${Key}`}
      actions={actions}
      query={query}
      facts={(head) => ({
        Size: bytes(head.ContentLength),
        Type: head.ContentType,
        Modified: <Time of={head.LastModified} />,
        ETag: <Mono>{head.ETag}</Mono>,
        Version: head.VersionId && <Mono>{head.VersionId}</Mono>,
        'Storage class': head.StorageClass,
        Encryption: head.ServerSideEncryption,
        ...Object.fromEntries(
          Object.entries(head.Metadata ?? {}).map(([name, value]) => [`x-amz-meta-${name}`, value]),
        ),
      })}
      tabs={(head) => ({
        Preview: <Preview object={object} head={head} />,
        Versions: <Versions exact Bucket={Bucket} Prefix={Key} />,
        Tags: <ObjectTags object={object} />,
      })}
    />
  );
}
