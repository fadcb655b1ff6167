import { Injectable } from '@nestjs/common';
import { Database } from '../../../storage/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import type { ByteRange } from '../content/byte-range.js';
import type { Scan } from '../listing/list-page.js';
import {
  NULL_VERSION,
  rankOf,
  type Content,
  type ObjectDetails,
  type ObjectPart,
  type ObjectSummary,
  type ObjectVersion,
} from './object.entity.js';
import {
  prepareObjectStatements,
  type ObjectStatements,
  type SummaryRow,
  type VersionRow,
} from './object.statements.js';

export abstract class ObjectStore {
  /** The newest version, which may be a delete marker. */
  abstract latest(bucket: Bucket, key: string): Promise<ObjectVersion | undefined>;
  abstract find(bucket: Bucket, key: string, versionId: string): Promise<ObjectVersion | undefined>;
  abstract findByUpload(bucket: Bucket, key: string, uploadId: string): Promise<ObjectVersion | undefined>;
  /** Null unless the content is kept in the row. */
  abstract body(bucket: Bucket, version: ObjectVersion): Promise<Buffer | null>;
  abstract partsAcross(bucket: Bucket, version: ObjectVersion, range: ByteRange): Promise<ObjectPart[]>;
  abstract partsAfter(
    bucket: Bucket,
    version: ObjectVersion,
    number: number,
    take: number,
    skip?: number,
  ): Promise<ObjectPart[]>;
  /** The objects that a plain listing shows, in UTF-8 byte order. */
  abstract listCurrent(bucket: Bucket, scan: Scan<never>): Promise<ObjectSummary[]>;
  /** By key, then newest first. A position's `after` is a rank. */
  abstract listVersions(bucket: Bucket, scan: Scan<number>): Promise<ObjectVersion[]>;
  abstract insert(bucket: Bucket, version: ObjectVersion, content: Content): Promise<void>;
  /** Saves the storage class, the restoration and the details. */
  abstract update(bucket: Bucket, version: ObjectVersion): Promise<void>;
  abstract setLatest(bucket: Bucket, version: ObjectVersion, isLatest: boolean): Promise<void>;
  abstract remove(bucket: Bucket, version: ObjectVersion): Promise<void>;
}

const NO_END = Buffer.alloc(0);

function toSummary(row: SummaryRow | VersionRow): ObjectSummary {
  const [key, size, etag, storageClass, modifiedAt, ownerAccountId, checksumAlgorithm, checksumType, restoredUntil] =
    row;
  return { key, size, etag, storageClass, modifiedAt, ownerAccountId, checksumAlgorithm, checksumType, restoredUntil };
}

function toVersion(row: VersionRow): ObjectVersion {
  const { 9: rank, 10: versionId, 11: isLatest, 12: isDeleteMarker, 13: blobId, 14: details } = row;
  return Object.assign(toSummary(row), {
    rank,
    versionId,
    isLatest: isLatest === 1,
    isDeleteMarker: isDeleteMarker === 1,
    blobId,
    details: JSON.parse(details) as ObjectDetails,
  });
}

@Injectable()
export class SqliteObjectStore implements ObjectStore {
  private readonly sql: ObjectStatements;

  constructor(database: Database) {
    this.sql = prepareObjectStatements(database);
  }

  async latest({ id }: Bucket, key: string): Promise<ObjectVersion | undefined> {
    const row = this.sql.latest.get(id, key);
    return row && toVersion(row);
  }

  async find({ id }: Bucket, key: string, versionId: string): Promise<ObjectVersion | undefined> {
    const row =
      versionId === NULL_VERSION ? this.sql.nullVersion.get(id, key) : this.sql.byRank.get(id, key, rankOf(versionId));
    const version = row && toVersion(row);
    return version?.versionId === versionId ? version : undefined;
  }

  async findByUpload({ id }: Bucket, key: string, uploadId: string): Promise<ObjectVersion | undefined> {
    const row = this.sql.byUpload.get(id, key, uploadId);
    return row && toVersion(row);
  }

  async body({ id }: Bucket, { key, rank }: ObjectVersion): Promise<Buffer | null> {
    return this.sql.body.get(id, key, rank) ?? null;
  }

  async partsAcross({ id }: Bucket, { key, rank }: ObjectVersion, { start, end }: ByteRange): Promise<ObjectPart[]> {
    return this.sql.partsAcross.all(id, key, rank, end, start);
  }

  async partsAfter(
    { id }: Bucket,
    { key, rank }: ObjectVersion,
    number: number,
    take: number,
    skip = 0,
  ): Promise<ObjectPart[]> {
    return this.sql.partsAfter.all(id, key, rank, number, take, skip);
  }

  async listCurrent({ id }: Bucket, { from, end, take }: Scan<never>): Promise<ObjectSummary[]> {
    const rows = this.sql.currentFrom.get(id, from.key, end ?? NO_END, take) ?? '[]';
    return (JSON.parse(rows) as SummaryRow[]).map(toSummary);
  }

  async listVersions({ id }: Bucket, { from, end, take }: Scan<number>): Promise<ObjectVersion[]> {
    return this.sql.versionsFrom
      .all(id, from.key, from.after ?? Number.MIN_SAFE_INTEGER, end ?? NO_END, take)
      .map(toVersion);
  }

  async insert({ id }: Bucket, version: ObjectVersion, { body, upload }: Content): Promise<void> {
    const { key, size, etag, storageClass, modifiedAt, ownerAccountId, checksumAlgorithm, checksumType } = version;
    const { rank, versionId, isDeleteMarker, blobId, details } = version;
    const summary = [key, size, etag, storageClass, modifiedAt, ownerAccountId, checksumAlgorithm, checksumType];
    this.sql.insert.run(id, ...summary, rank, versionId, Number(isDeleteMarker), blobId, JSON.stringify(details), body);
    upload?.parts.forEach((part) => this.sql.insertPart.run(id, key, rank, part));
  }

  async update({ id }: Bucket, { key, rank, storageClass, restoredUntil, details }: ObjectVersion): Promise<void> {
    this.sql.update.run(storageClass, restoredUntil, JSON.stringify(details), id, key, rank);
  }

  async setLatest({ id }: Bucket, { key, rank }: ObjectVersion, isLatest: boolean): Promise<void> {
    this.sql.setLatest.run(Number(isLatest), id, key, rank);
  }

  async remove({ id }: Bucket, { key, rank }: ObjectVersion): Promise<void> {
    this.sql.remove.run(id, key, rank);
  }
}
