import type { ListObjectVersionsOutput, ListObjectVersionsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { invalidArgument } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { Bucket } from '../../buckets/bucket.entity.js';
import { listPage } from '../../listing/list-page.js';
import { ListingView } from '../../listing/listing-view.js';
import { NULL_VERSION, rankOf, type ObjectVersion } from '../../objects/object.entity.js';
import { ObjectStore } from '../../objects/object.store.js';
import { count, MAX_PAGE_SIZE, onListing } from '../../s3.schemas.js';

@Injectable()
export class ListObjectVersionsHandler extends AbstractActionHandler<
  ListObjectVersionsRequest,
  ListObjectVersionsOutput
> {
  readonly action = S3Action.ListObjectVersions;
  override readonly access = { action: 's3:ListBucketVersions', on: 'bucket' };
  readonly validator = onListing.keys({ MaxKeys: count('max-keys'), KeyMarker: text(), VersionIdMarker: text() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly store: ObjectStore,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListObjectVersionsRequest>,
    context: RequestContext,
  ): Promise<ListObjectVersionsOutput> {
    const bucket = await this.directory.at(input, context);
    const { Prefix, Delimiter, KeyMarker = '', VersionIdMarker = '', MaxKeys = MAX_PAGE_SIZE } = input;
    const marker = { key: KeyMarker, after: await this.rankOfMarker(bucket, KeyMarker, VersionIdMarker) };
    const listing = await listPage<ObjectVersion, number>(
      { prefix: Prefix, delimiter: Delimiter, limit: MaxKeys, marker },
      { scan: (scan) => this.store.listVersions(bucket, scan), tieOf: ({ rank }) => rank },
    );
    const view = new ListingView(input);
    const described = (areMarkers: boolean): object[] =>
      listing.entries
        .filter(({ isDeleteMarker }) => isDeleteMarker === areMarkers)
        .map((version) => ({
          ...view.object(version, true),
          VersionId: version.versionId,
          IsLatest: version.isLatest,
        }));
    return {
      ...view.frame(listing),
      Name: bucket.name,
      MaxKeys,
      KeyMarker: view.encode(KeyMarker),
      VersionIdMarker,
      NextKeyMarker: view.encode(listing.next?.key),
      NextVersionIdMarker: listing.next?.entry?.versionId,
      Versions: described(false),
      DeleteMarkers: described(true),
    };
  }

  private async rankOfMarker(bucket: Bucket, key: string, versionId: string): Promise<number | undefined> {
    if (versionId === '') {
      return undefined;
    }
    if (key === '') {
      throw invalidArgument(
        'A version-id marker cannot be specified without a key marker.',
        'version-id-marker',
        versionId,
      );
    }
    if (versionId !== NULL_VERSION) {
      return rankOf(versionId);
    }
    // If the null version has gone since the last page, repeating some of the key's versions is safer than skipping any.
    return (await this.store.find(bucket, key, versionId))?.rank ?? Number.MIN_SAFE_INTEGER;
  }
}
