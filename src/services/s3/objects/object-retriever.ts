import type { GetObjectOutput, GetObjectRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { Readable } from 'node:stream';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { checksumMember } from '../../../protocols/body/checksums.js';
import { NOT_LATIN_1 } from '../../../protocols/rest-xml/response-writer.js';
import { invalidArgument, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import { describeRange, lengthOf, parseRange, rangeOfPart, type ByteRange } from '../content/byte-range.js';
import { ContentReader } from '../content/content-reader.js';
import type { StatusOverride } from '../http-contract.js';
import { expirationHeader } from '../lifecycle/lifecycle-schedule.js';
import * as errors from '../s3.errors.js';
import { assertReadConditions, type ReadConditions } from './conditions.js';
import { assertCanDecrypt, assertNoEncryptionHeader, type CustomerKey } from './encryption.js';
import { describeChecksum, isReadable, quoted, type ObjectPart, type ObjectVersion } from './object.entity.js';
import { ObjectStore } from './object.store.js';

export interface Retrieval
  extends
    ReadConditions,
    CustomerKey,
    Pick<
      GetObjectRequest,
      'Range' | 'VersionId' | 'PartNumber' | 'ChecksumMode' | Extract<keyof GetObjectRequest, `Response${string}`>
    > {}

/** `Expires` is given back as it was stored, which need not be a date. */
export type Retrieved = Omit<GetObjectOutput, 'Expires' | 'Body'> &
  StatusOverride & { Expires?: string; Body?: Buffer | Readable };

const OVERRIDES = (
  ['CacheControl', 'ContentDisposition', 'ContentEncoding', 'ContentLanguage', 'ContentType', 'Expires'] as const
).map((member) => [member, `Response${member}`] as const);

function overrideHeaders(output: Retrieved, request: Retrieval): void {
  for (const [member, parameter] of OVERRIDES) {
    const value = request[parameter];
    if (typeof value === 'string' && NOT_LATIN_1.test(value)) {
      throw invalidArgument('Header value cannot be represented using ISO-8859-1.', parameter, value);
    }
    if (value !== undefined) {
      output[member] = value instanceof Date ? value.toUTCString() : value;
    }
  }
}

function describe(bucket: Bucket, version: ObjectVersion): Retrieved {
  const { headers, encryption, tags, retention, legalHold } = version.details;
  const { restoredUntil } = version;
  const output: Retrieved = {
    AcceptRanges: 'bytes',
    LastModified: new Date(version.modifiedAt),
    ContentLength: version.size,
    ETag: quoted(version.etag),
    VersionId: bucket.shownVersionId(version),
    StorageClass: version.storageClass === 'STANDARD' ? undefined : version.storageClass,
    Expiration: expirationHeader(bucket, version),
    Restore:
      restoredUntil === null
        ? undefined
        : `ongoing-request="false", expiry-date="${new Date(restoredUntil).toUTCString()}"`,
    TagCount: tags?.length || undefined,
    ObjectLockMode: retention?.mode,
    ObjectLockRetainUntilDate: retention && new Date(retention.until),
    ObjectLockLegalHoldStatus: legalHold,
  };
  return Object.assign(output, headers, encryption);
}

/** The common part of GetObject, HeadObject and website pages. */
@Injectable()
export class ObjectRetriever {
  constructor(
    private readonly store: ObjectStore,
    private readonly reader: ContentReader,
    private readonly clock: Clock,
  ) {}

  async retrieve(
    bucket: Bucket,
    version: ObjectVersion,
    request: Retrieval,
    withBody: boolean,
    context: RequestContext,
  ): Promise<Retrieved> {
    assertNoEncryptionHeader(context);
    assertCanDecrypt(request, version.details.encryption);
    if (withBody && !isReadable(version)) {
      throw errors.archived(version.storageClass);
    }
    assertReadConditions(request, version, this.clock.now());

    const output = describe(bucket, version);
    if (request.VersionId !== undefined) {
      // Not even when that version is the current one.
      output.Expiration = undefined;
    }
    overrideHeaders(output, request);
    const part =
      request.PartNumber === undefined ? undefined : await this.partAt(bucket, version, request.PartNumber, request);
    const range = part ? rangeOfPart(part) : parseRange(request.Range, version.size);
    if (range) {
      Object.assign(output, describeRange(range, version.size), {
        PartsCount: part && version.details.upload?.partsCount,
      });
    }
    if (request.ChecksumMode === 'ENABLED') {
      Object.assign(output, checksumOfRange(version, range, part));
    }
    if (withBody) {
      output.Body = await this.reader.open({ bucket, version }, range);
    }
    return output;
  }

  /** An object that was put whole has one part. */
  private async partAt(
    bucket: Bucket,
    version: ObjectVersion,
    position: number,
    { Range }: Retrieval,
  ): Promise<PartExtent> {
    if (Range !== undefined) {
      throw invalidRequest('Cannot specify both Range header and partNumber query parameter');
    }
    const { upload, checksum = null } = version.details;
    const whole = position === 1 ? { start: 0, size: version.size, checksum } : undefined;
    const part = upload ? (await this.store.partsAfter(bucket, version, 0, 1, position - 1))[0] : whole;
    if (!part) {
      throw errors.unsatisfiablePart(position, upload?.partsCount ?? 1);
    }
    return part;
  }
}

type PartExtent = Pick<ObjectPart, 'start' | 'size' | 'checksum'>;

function checksumOfRange(version: ObjectVersion, range: ByteRange | undefined, part: PartExtent | undefined): object {
  if (part && version.checksumType === 'COMPOSITE') {
    return { ...checksumMember(version.checksumAlgorithm, part.checksum), ChecksumType: version.checksumType };
  }
  return !range || lengthOf(range) === version.size ? describeChecksum(version) : {};
}
