import { Injectable } from '@nestjs/common';
import { Database } from '../../../storage/index.js';
import { END_OF_KEYS } from '../../../storage/prefix-range.js';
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
export class SqlObjectStore implements ObjectStore {
  private readonly sql: ObjectStatements;

  constructor(database: Database) {
    this.sql = prepareObjectStatements(database);
  }

  async latest({ id }: Bucket, key: string): Promise<ObjectVersion | undefined> {
    const row = await this.sql.latest.get(id, key);
    return row && toVersion(row);
  }

  async find({ id }: Bucket, key: string, versionId: string): Promise<ObjectVersion | undefined> {
    const row =
      versionId === NULL_VERSION
        ? await this.sql.nullVersion.get(id, key)
        : await this.sql.byRank.get(id, key, rankOf(versionId));
    const version = row && toVersion(row);
    return version?.versionId === versionId ? version : undefined;
  }

  async findByUpload({ id }: Bucket, key: string, uploadId: string): Promise<ObjectVersion | undefined> {
    const row = await this.sql.byUpload.get(id, key, `"upload":{"id":${JSON.stringify(uploadId)},`);
    return row && toVersion(row);
  }

  async body({ id }: Bucket, { key, rank }: ObjectVersion): Promise<Buffer | null> {
    return (await this.sql.body.get(id, key, rank)) ?? null;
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
    const rows = (await this.sql.currentFrom.get(id, from.key, end ?? END_OF_KEYS, take)) ?? '[]';
    return (JSON.parse(rows) as SummaryRow[]).map(toSummary);
  }

  async listVersions({ id }: Bucket, { from, end, take }: Scan<number>): Promise<ObjectVersion[]> {
    return (
      await this.sql.versionsFrom.all(id, from.key, from.after ?? Number.MIN_SAFE_INTEGER, end ?? END_OF_KEYS, take)
    ).map(toVersion);
  }

  async insert({ id }: Bucket, version: ObjectVersion, { body, upload }: Content): Promise<void> {
    const { key, size, etag, storageClass, modifiedAt, ownerAccountId, checksumAlgorithm, checksumType } = version;
    const { rank, versionId, isDeleteMarker, blobId, details } = version;
    const summary = [key, size, etag, storageClass, modifiedAt, ownerAccountId, checksumAlgorithm, checksumType];
    await this.sql.insert.run(
      id,
      ...summary,
      rank,
      versionId,
      Number(isDeleteMarker),
      blobId,
      JSON.stringify(details),
      body,
    );
    for (const { number, start, size: length, etag: tag, checksum, blobId: content } of upload?.parts ?? []) {
      await this.sql.insertPart.run(id, key, rank, number, start, length, tag, checksum, content);
    }
  }

  async update({ id }: Bucket, { key, rank, storageClass, restoredUntil, details }: ObjectVersion): Promise<void> {
    await this.sql.update.run(storageClass, restoredUntil, JSON.stringify(details), id, key, rank);
  }

  async setLatest({ id }: Bucket, { key, rank }: ObjectVersion, isLatest: boolean): Promise<void> {
    await this.sql.setLatest.run(Number(isLatest), id, key, rank);
  }

  async remove({ id }: Bucket, { key, rank }: ObjectVersion): Promise<void> {
    await this.sql.remove.run(id, key, rank);
  }
}
