import type { ListMultipartUploadsOutput, ListMultipartUploadsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { invalidArgument } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { listPage } from '../../listing/list-page.js';
import { ListingView } from '../../listing/listing-view.js';
import { count, MAX_PAGE_SIZE, onListing } from '../../s3.schemas.js';
import { describeUpload, type Upload } from '../../uploads/upload.entity.js';
import { UploadService } from '../../uploads/upload.service.js';

@Injectable()
export class ListMultipartUploadsHandler extends AbstractActionHandler<
  ListMultipartUploadsRequest,
  ListMultipartUploadsOutput
> {
  readonly action = S3Action.ListMultipartUploads;
  override readonly access = { action: 's3:ListBucketMultipartUploads', on: 'bucket' };
  readonly validator = onListing.keys({ MaxUploads: count('max-uploads'), KeyMarker: text(), UploadIdMarker: text() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly uploads: UploadService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListMultipartUploadsRequest>,
    context: RequestContext,
  ): Promise<ListMultipartUploadsOutput> {
    const bucket = await this.directory.at(input, context);
    const { Prefix, Delimiter, KeyMarker = '', UploadIdMarker = '', MaxUploads = MAX_PAGE_SIZE } = input;
    if (KeyMarker && UploadIdMarker && (await this.uploads.isOfAnotherKey(bucket, KeyMarker, UploadIdMarker))) {
      throw invalidArgument('Invalid uploadId marker', 'upload-id-marker', UploadIdMarker);
    }

    const marker = { key: KeyMarker, after: UploadIdMarker || undefined };
    const listing = await listPage<Upload, string>(
      { prefix: Prefix, delimiter: Delimiter, limit: MaxUploads, marker },
      { scan: (scan) => this.uploads.scan(bucket, scan), tieOf: ({ uploadId }) => uploadId },
    );
    const view = new ListingView(input);
    const last = listing.next ? listing.next.entry : listing.entries.at(-1);
    return {
      ...view.frame(listing),
      Bucket: bucket.name,
      Prefix: view.encode(Prefix),
      MaxUploads,
      KeyMarker: view.encode(KeyMarker),
      UploadIdMarker: KeyMarker && UploadIdMarker,
      NextKeyMarker: view.encode(listing.next?.key ?? last?.key ?? ''),
      NextUploadIdMarker: last?.uploadId ?? '',
      Uploads: listing.entries.map((upload) => ({
        ...describeUpload(upload),
        Key: view.encode(upload.key),
        UploadId: upload.uploadId,
        Initiated: upload.initiatedAt,
      })),
    };
  }
}
