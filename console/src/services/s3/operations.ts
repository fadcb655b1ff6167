import { GetObjectCommand, PutObjectCommand, type ObjectIdentifier, type S3 } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { keepingDotSegments } from '../../api/aws';
import { places } from '../../places';
import type { Crumb } from '../../ui/page';

export interface ObjectAddress {
  Bucket: string;
  Key: string;
  VersionId?: string;
}

export const folderOf = (key: string): string => key.slice(0, key.lastIndexOf('/') + 1);

/** The bucket, and each folder down to `prefix`. */
export function crumbsTo(bucket: string, prefix: string): Crumb[] {
  const folders = [...prefix.matchAll(/[^/]*\//g)].map(({ 0: folder, index }): Crumb => [
    folder,
    places.bucket(bucket, { prefix: prefix.slice(0, index) + folder }),
  ]);
  return [[bucket, places.bucket(bucket)], ...folders];
}

const presign = async (s3: S3, command: GetObjectCommand | PutObjectCommand): Promise<string> =>
  keepingDotSegments(await getSignedUrl(s3, command));

/** Through a presigned URL, so that the browser streams it to disk. */
export async function download(s3: S3, object: ObjectAddress): Promise<void> {
  const fileName = encodeURIComponent(object.Key.slice(folderOf(object.Key).length));
  const ResponseContentDisposition = `attachment; filename*=UTF-8''${fileName.replaceAll("'", '%27')}`;
  const href = await presign(s3, new GetObjectCommand({ ...object, ResponseContentDisposition }));
  Object.assign(document.createElement('a'), { href, download: '' }).click();
}

/** Through XMLHttpRequest, since fetch tells nothing of an upload's progress. */
export async function upload(
  s3: S3,
  object: ObjectAddress,
  file: File,
  onProgress: (sent: number) => void,
): Promise<void> {
  const request = new XMLHttpRequest();
  request.open('PUT', await presign(s3, new PutObjectCommand(object)));
  request.upload.onprogress = ({ loaded }) => onProgress(loaded);
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.send(file);
  });
  if (request.status !== 200) {
    throw new Error(request.responseXML?.querySelector('Message')?.textContent ?? 'The upload was cut off.');
  }
}

export async function deleteObjects(s3: S3, Bucket: string, objects: ObjectIdentifier[]): Promise<void> {
  if (objects.length === 0) {
    return;
  }
  const Objects = objects.map(({ Key, VersionId }) => ({ Key, VersionId }));
  const [refusal] = (await s3.deleteObjects({ Bucket, Delete: { Objects, Quiet: true } })).Errors ?? [];
  if (refusal) {
    throw new Error(`${refusal.Key ?? ''}: ${refusal.Message ?? ''}`);
  }
}

export async function deleteFolder(s3: S3, Bucket: string, Prefix: string): Promise<void> {
  for (let isTruncated = true; isTruncated;) {
    const { Contents = [], IsTruncated = false } = await s3.listObjectsV2({ Bucket, Prefix });
    await deleteObjects(
      s3,
      Bucket,
      Contents.map(({ Key }) => ({ Key })),
    );
    isTruncated = IsTruncated;
  }
}

export async function emptyBucket(s3: S3, Bucket: string): Promise<void> {
  for (let isTruncated = true; isTruncated;) {
    const { Versions = [], DeleteMarkers = [], IsTruncated = false } = await s3.listObjectVersions({ Bucket });
    await deleteObjects(
      s3,
      Bucket,
      [...Versions, ...DeleteMarkers].map(({ Key, VersionId }) => ({ Key, VersionId })),
    );
    isTruncated = IsTruncated;
  }
}
