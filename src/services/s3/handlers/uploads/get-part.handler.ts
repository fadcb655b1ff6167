import type { GetPartOutput, GetPartRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { Readable } from 'node:stream';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { checksumMember, type ChecksumMembers } from '../../../../protocols/body/checksums.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_READ } from '../../access/needs.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { Bucket } from '../../buckets/bucket.entity.js';
import { describeRange, parseRange, rangeOfPart } from '../../content/byte-range.js';
import { ContentReader } from '../../content/content-reader.js';
import type { StatusOverride } from '../../http-contract.js';
import { assertCanDecrypt } from '../../objects/encryption.js';
import { isReadable, quoted, type ObjectPart, type ObjectTemplate } from '../../objects/object.entity.js';
import { ObjectStore } from '../../objects/object.store.js';
import * as errors from '../../s3.errors.js';
import { partNumber } from '../../s3.schemas.js';
import { partChecksum } from '../../uploads/upload.entity.js';
import { onUpload, UploadService, type LocatedUpload } from '../../uploads/upload.service.js';

interface FoundPart extends Pick<ObjectPart, 'number' | 'size' | 'etag' | 'blobId'> {
  checksums: ChecksumMembers;
  template: ObjectTemplate;
  status: Pick<GetPartOutput, 'MultipartUploadStatus' | 'VersionId'>;
}

type Output = Omit<GetPartOutput, 'Body'> & StatusOverride & { Body: Buffer | Readable };

@Injectable()
export class GetPartHandler extends AbstractActionHandler<GetPartRequest, Output> {
  readonly action = S3Action.GetPart;
  override readonly access = TO_READ;
  readonly validator = onUpload.keys({ PartNumber: partNumber.required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly uploads: UploadService,
    private readonly store: ObjectStore,
    private readonly reader: ContentReader,
  ) {
    super();
  }

  protected async handle(input: Valid<GetPartRequest>, context: RequestContext): Promise<Output> {
    const bucket = await this.directory.at(input, context);
    const upload = await this.uploads.find(bucket, input.Key, input.UploadId);
    const part = await (upload
      ? this.partInProgress({ bucket, upload }, input.PartNumber)
      : this.completedPart(bucket, input));
    if (part?.number !== input.PartNumber) {
      throw errors.noSuchPart(input.PartNumber);
    }
    const { size, blobId, template } = part;
    assertCanDecrypt({}, template.details.encryption);
    const range = parseRange(input.Range, size);
    const extent = { blobId, start: 0, size };
    return {
      ...part.status,
      ...template.details.encryption,
      ...(range ? describeRange(range, size) : { ContentLength: size }),
      ...(input.ChecksumMode === 'ENABLED' && !range && part.checksums),
      AcceptRanges: 'bytes',
      ETag: quoted(part.etag),
      StorageClass: template.storageClass === 'STANDARD' ? undefined : template.storageClass,
      Body: this.reader.stream([extent], range ?? rangeOfPart(extent)),
    };
  }

  private async partInProgress(located: LocatedUpload, number: number): Promise<FoundPart | undefined> {
    const { upload } = located;
    const [part] = await this.uploads.partsAfter(located, number - 1, 1);
    return (
      part && {
        ...part,
        checksums: partChecksum(upload, part),
        template: upload.template,
        status: { MultipartUploadStatus: 'IN_PROGRESS' },
      }
    );
  }

  private async completedPart(
    bucket: Bucket,
    { Key, UploadId, PartNumber }: Valid<GetPartRequest>,
  ): Promise<FoundPart | undefined> {
    const version = await this.store.findByUpload(bucket, Key, UploadId);
    if (!version) {
      throw errors.noSuchUpload(UploadId);
    }
    if (!isReadable(version)) {
      throw errors.archived(version.storageClass);
    }
    const [part] = await this.store.partsAfter(bucket, version, PartNumber - 1, 1);
    const status = { MultipartUploadStatus: 'COMPLETED', VersionId: bucket.shownVersionId(version) } as const;
    return (
      part && {
        ...part,
        checksums: checksumMember(version.checksumAlgorithm, part.checksum),
        template: version,
        status,
      }
    );
  }
}
