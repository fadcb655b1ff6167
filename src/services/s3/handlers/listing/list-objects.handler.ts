import type { ListObjectsOutput, ListObjectsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { StatusOverride } from '../../http-contract.js';
import { listPage } from '../../listing/list-page.js';
import { ListingView } from '../../listing/listing-view.js';
import type { ObjectSummary } from '../../objects/object.entity.js';
import { ObjectStore } from '../../objects/object.store.js';
import { count, MAX_PAGE_SIZE, onListing } from '../../s3.schemas.js';

@Injectable()
export class ListObjectsHandler extends AbstractActionHandler<ListObjectsRequest, ListObjectsOutput> {
  readonly action = S3Action.ListObjects;
  override readonly access = { action: 's3:ListBucket', on: 'bucket' };
  readonly validator = onListing.keys({ MaxKeys: count('maxKeys'), Marker: text() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly store: ObjectStore,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListObjectsRequest>,
    context: RequestContext,
  ): Promise<ListObjectsOutput & StatusOverride> {
    const bucket = await this.directory.at(input, context);
    const { Prefix, Delimiter, Marker = '', MaxKeys = MAX_PAGE_SIZE } = input;
    const request = { prefix: Prefix, delimiter: Delimiter, limit: MaxKeys, marker: { key: Marker } };
    const listing = await listPage<ObjectSummary, never>(request, {
      scan: (scan) => this.store.listCurrent(bucket, scan),
    });
    const view = new ListingView(input);
    return {
      ...view.frame(listing),
      Name: bucket.name,
      furtherHeaders: { 'x-amz-bucket-region': bucket.region },
      // Unlike the other listings, this one never encodes its prefix.
      Prefix: Prefix ?? '',
      MaxKeys,
      Marker: view.encode(Marker),
      NextMarker: Delimiter ? view.encode(listing.next?.key) : undefined,
      Contents: listing.entries.map((object) => view.object(object, true)),
    };
  }
}
