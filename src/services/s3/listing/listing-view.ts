import type { _Object, EncodingType, ListObjectsOutput, Owner } from '@aws-sdk/client-s3';
import { encodePath } from '../../../protocols/rest/rest-request.js';
import { ownerOf } from '../access/owner.js';
import { quoted, type ObjectSummary } from '../objects/object.entity.js';
import type { Listing } from './list-page.js';

interface ListingOptions {
  Prefix?: string;
  Delimiter?: string;
  EncodingType?: EncodingType;
  OptionalObjectAttributes?: string[];
}

/** As in a form, but for slashes: how S3 encodes keys in listings and in events. */
export function encodeKey(key: string): string {
  return /^[\w./-]*$/.test(key) ? key : encodePath(key).replaceAll('%20', '+');
}

/** Shapes the parts that all listings share, encoded as the request asks. */
export class ListingView {
  private readonly owners = new Map<string, Owner>();

  constructor(private readonly options: ListingOptions) {}

  encode(key: string | undefined): string | undefined {
    return key && this.options.EncodingType ? encodeKey(key) : key;
  }

  frame({
    prefixes,
    next,
  }: Listing<unknown>): Pick<
    ListObjectsOutput,
    'Prefix' | 'Delimiter' | 'EncodingType' | 'IsTruncated' | 'CommonPrefixes'
  > {
    const { Prefix = '', Delimiter } = this.options;
    return {
      Prefix: this.encode(Prefix),
      Delimiter: this.encode(Delimiter || undefined),
      EncodingType: this.options.EncodingType,
      IsTruncated: next !== undefined,
      CommonPrefixes: prefixes.map((prefix) => ({ Prefix: this.encode(prefix) })),
    };
  }

  owner(accountId: string): Owner {
    const owner = this.owners.get(accountId) ?? ownerOf(accountId);
    this.owners.set(accountId, owner);
    return owner;
  }

  object(object: ObjectSummary, withOwner: boolean): _Object {
    const { checksumAlgorithm, restoredUntil } = object;
    const showsRestore = restoredUntil !== null && this.options.OptionalObjectAttributes?.includes('RestoreStatus');
    return {
      Key: this.encode(object.key),
      LastModified: new Date(object.modifiedAt),
      ETag: quoted(object.etag),
      ChecksumAlgorithm: checksumAlgorithm === null ? undefined : [checksumAlgorithm],
      ChecksumType: object.checksumType ?? undefined,
      Size: object.size,
      StorageClass: object.storageClass,
      Owner: withOwner ? this.owner(object.ownerAccountId) : undefined,
      RestoreStatus: showsRestore
        ? { IsRestoreInProgress: false, RestoreExpiryDate: new Date(restoredUntil) }
        : undefined,
    };
  }
}
