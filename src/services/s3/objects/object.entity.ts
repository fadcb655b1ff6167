import type { ChecksumType, ObjectLockLegalHoldStatus, ObjectLockMode, StorageClass } from '@aws-sdk/client-s3';
import { randomUUID } from 'node:crypto';
import type { Tag } from '../../../conventions/index.js';
import { checksumMember, type Algorithm, type ChecksumMembers } from '../../../protocols/body/checksums.js';
import type { AclGrant } from '../access/acl.js';
import * as errors from '../s3.errors.js';
import type { Encryption } from './encryption.js';

export const NULL_VERSION = 'null';

/** Named as in the SDK's inputs and outputs. */
export interface ContentHeaders {
  CacheControl?: string;
  ContentDisposition?: string;
  ContentEncoding?: string;
  ContentLanguage?: string;
  ContentType?: string;
  Expires?: string;
  WebsiteRedirectLocation?: string;
  Metadata?: Record<string, string>;
}

export interface ObjectDetails {
  headers: ContentHeaders;
  encryption: Encryption;
  tags?: Tag[];
  grants?: AclGrant[];
  retention?: Retention;
  legalHold?: ObjectLockLegalHoldStatus;
  /** In base64, and without the count of parts that a composite one is shown with. */
  checksum?: string;
  upload?: { id: string; partsCount: number };
}

/** What a listing shows. */
export interface ObjectSummary {
  key: string;
  size: number;
  /** Without quotes. */
  etag: string;
  storageClass: StorageClass;
  modifiedAt: number;
  ownerAccountId: string;
  checksumAlgorithm: Algorithm | null;
  checksumType: ChecksumType | null;
  restoredUntil: number | null;
}

export interface ObjectVersion extends ObjectSummary {
  rank: number;
  versionId: string;
  isLatest: boolean;
  isDeleteMarker: boolean;
  blobId: string | null;
  details: ObjectDetails;
}

export interface ObjectPart {
  number: number;
  start: number;
  size: number;
  etag: string;
  checksum: string | null;
  blobId: string;
}

/** What a request and its bucket decide about an object before there is any content. */
export type ObjectTemplate = Pick<ObjectVersion, 'ownerAccountId' | 'storageClass' | 'details'>;

/** The bytes of a new object are in `body`, in a blob, or in `parts`. */
export interface Content extends Pick<
  ObjectVersion,
  'size' | 'etag' | 'checksumAlgorithm' | 'checksumType' | 'blobId'
> {
  checksum?: string;
  body: Uint8Array | null;
  upload?: { id: string; parts: ObjectPart[] };
}

const VERSION_ID = /^[\da-f]{32}$/;
const SEQUENCE_DIGITS = 14;
const ARCHIVES: StorageClass[] = ['GLACIER', 'DEEP_ARCHIVE'];

export const quoted = (etag: string): string => `"${etag}"`;

export const unquoted = (etag: string): string => etag.replaceAll('"', '');

export const sequenceText = (sequence: number): string => sequence.toString(16).padStart(SEQUENCE_DIGITS, '0');

/** A version id holds its rank, so that a listing can go on from a version that has since been deleted. */
export function newVersionId(rank: number): string {
  return sequenceText(-rank) + randomUUID().replaceAll('-', '').slice(SEQUENCE_DIGITS);
}

export function rankOf(versionId: string): number {
  if (!VERSION_ID.test(versionId)) {
    throw errors.invalidVersionId(versionId);
  }
  return -(Number.parseInt(versionId.slice(0, SEQUENCE_DIGITS), 16) || 0);
}

export const isArchived = ({ storageClass }: ObjectSummary): boolean => ARCHIVES.includes(storageClass);

export const isReadable = (object: ObjectSummary): boolean => !isArchived(object) || object.restoredUntil !== null;

export function describeChecksum({
  checksumAlgorithm,
  checksumType,
  details,
}: ObjectVersion): ChecksumMembers & { ChecksumType?: ChecksumType } {
  const suffix = checksumType === 'COMPOSITE' ? `-${details.upload?.partsCount ?? 1}` : '';
  const checksum = checksumMember(checksumAlgorithm, details.checksum && details.checksum + suffix);
  return Object.assign(checksum, { ChecksumType: checksumType ?? undefined });
}

export interface Retention {
  mode: ObjectLockMode;
  until: number;
}
