import type { ListObjectsV2Output, ListObjectsV2Request } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { decodeOpaqueToken, encodeOpaqueToken, text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { StatusOverride } from '../../http-contract.js';
import { listPage } from '../../listing/list-page.js';
import { ListingView } from '../../listing/listing-view.js';
import type { ObjectSummary } from '../../objects/object.entity.js';
import { ObjectStore } from '../../objects/object.store.js';
import * as errors from '../../s3.errors.js';
import { count, MAX_PAGE_SIZE, onListing } from '../../s3.schemas.js';

@Injectable()
export class ListObjectsV2Handler extends AbstractActionHandler<ListObjectsV2Request, ListObjectsV2Output> {
  readonly action = S3Action.ListObjectsV2;
  override readonly access = { action: 's3:ListBucket', on: 'bucket' };
  readonly validator = onListing.keys({ MaxKeys: count('maxKeys'), StartAfter: text(), ContinuationToken: text() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly store: ObjectStore,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListObjectsV2Request>,
    context: RequestContext,
  ): Promise<ListObjectsV2Output & StatusOverride> {
    const bucket = await this.directory.at(input, context);
    const { Prefix, Delimiter, StartAfter, ContinuationToken, MaxKeys = MAX_PAGE_SIZE, FetchOwner = false } = input;
    const key =
      ContinuationToken === undefined ? (StartAfter ?? '') : decodeOpaqueToken(ContinuationToken, errors.invalidToken);
    const request = { prefix: Prefix, delimiter: Delimiter, limit: MaxKeys, marker: { key } };
    const listing = await listPage<ObjectSummary, never>(request, {
      scan: (scan) => this.store.listCurrent(bucket, scan),
    });
    const view = new ListingView(input);
    return {
      ...view.frame(listing),
      Name: bucket.name,
      MaxKeys,
      KeyCount: listing.entries.length + listing.prefixes.length,
      StartAfter: ContinuationToken === undefined ? view.encode(StartAfter) : undefined,
      furtherHeaders: { 'x-amz-bucket-region': bucket.region },
      ContinuationToken,
      NextContinuationToken: listing.next && encodeOpaqueToken(listing.next.key),
      Contents: listing.entries.map((object) => view.object(object, FetchOwner)),
    };
  }
}
