import type { ListPartsOutput, ListPartsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeAbort } from '../../lifecycle/lifecycle-schedule.js';
import { quoted } from '../../objects/object.entity.js';
import { count, MAX_PAGE_SIZE } from '../../s3.schemas.js';
import { describeUpload, partChecksum } from '../../uploads/upload.entity.js';
import { onUpload, UploadService } from '../../uploads/upload.service.js';

@Injectable()
export class ListPartsHandler extends AbstractActionHandler<ListPartsRequest, ListPartsOutput> {
  readonly action = S3Action.ListParts;
  override readonly access = { action: 's3:ListMultipartUploadParts', on: 'object' };
  readonly validator = onUpload.keys({ MaxParts: count('max-parts'), PartNumberMarker: count('part-number-marker') });

  constructor(private readonly uploads: UploadService) {
    super();
  }

  protected async handle(input: Valid<ListPartsRequest>, context: RequestContext): Promise<ListPartsOutput> {
    const { Bucket, Key, UploadId } = input;
    const PartNumberMarker = input.PartNumberMarker || '0';
    const { bucket, upload } = await this.uploads.at(input, context);
    const MaxParts = Math.min(input.MaxParts ?? MAX_PAGE_SIZE, MAX_PAGE_SIZE);
    const found = await this.uploads.partsAfter({ bucket, upload }, Number(PartNumberMarker), MaxParts + 1);
    const parts = found.slice(0, MaxParts);
    return {
      ...describeUpload(upload),
      ...describeAbort(bucket, upload),
      Bucket,
      Key,
      UploadId,
      PartNumberMarker,
      MaxParts,
      NextPartNumberMarker: String(parts.at(-1)?.number ?? 0),
      IsTruncated: MaxParts > 0 && found.length > MaxParts,
      Parts: parts.map((part) => ({
        PartNumber: part.number,
        LastModified: part.modifiedAt,
        ETag: quoted(part.etag),
        Size: part.size,
        ...partChecksum(upload, part),
      })),
    };
  }
}
