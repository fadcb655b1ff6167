import type { ChecksumType, StorageClass } from '@aws-sdk/client-s3';
import type { Algorithm } from '../../../protocols/body/checksums.js';
import type { Database, Statement } from '../../../storage/index.js';
import type { ObjectPart } from './object.entity.js';

// Rows are read as arrays: the driver takes twice as long to build objects.
export type SummaryRow = [
  key: string,
  size: number,
  etag: string,
  storageClass: StorageClass,
  modifiedAt: number,
  ownerAccountId: string,
  checksumAlgorithm: Algorithm | null,
  checksumType: ChecksumType | null,
  restoredUntil: number | null,
];

export type VersionRow = [
  ...SummaryRow,
  rank: number,
  versionId: string,
  isLatest: number,
  isDeleteMarker: number,
  blobId: string | null,
  details: string,
];

type Key = [bucketId: string, key: string];
type Version = [...Key, rank: number];

const SUMMARY =
  'key, size, etag, storageClass, modifiedAt, ownerAccountId, checksumAlgorithm, checksumType, restoredUntil';
const COLUMNS = `${SUMMARY}, rank, versionId, isLatest, isDeleteMarker, blobId, details`;
const PART = 'number, start, size, etag, checksum, blobId';
const OF_KEY = 'bucketId = ? AND key = ?';
const OF_VERSION = `${OF_KEY} AND rank = ?`;

export function prepareObjectStatements(database: Database) {
  const versions = <Parameters extends unknown[]>(rest: string): Statement<Parameters, VersionRow> =>
    database.prepare<Parameters, VersionRow>(`SELECT ${COLUMNS} FROM S3Object WHERE ${rest}`).raw();
  return {
    latest: database.cached(versions<Key>(`${OF_KEY} ORDER BY rank LIMIT 1`)),
    byRank: versions<Version>(OF_VERSION),
    nullVersion: versions<Key>(`${OF_KEY} AND versionId = 'null' LIMIT 1`),
    byUpload: versions<[...Key, fragment: string]>(`${OF_KEY} AND instr(details, ?) > 0 LIMIT 1`),
    versionsFrom: versions<[...Version, end: string, take: number]>(
      'bucketId = ? AND (key, rank) > (?, ?) AND key < ? ORDER BY key, rank LIMIT +?',
    ),
    // One JSON text of all the rows reaches JavaScript sooner than the driver can build them.
    currentFrom: database.cached(
      database
        .prepare<[...Key, end: string, take: number], string>(
          `SELECT json_group_array(json_array(${SUMMARY})) FROM (SELECT ${SUMMARY} FROM S3Object
          WHERE bucketId = ? AND isLatest = 1 AND isDeleteMarker = 0 AND key >= ? AND key < ? ORDER BY key LIMIT +?) AS page`,
        )
        .pluck(),
    ),
    body: database.cached(
      database.prepare<Version, Buffer | null>(`SELECT body FROM S3Object WHERE ${OF_VERSION}`).pluck(),
    ),
    insert: database.prepare<unknown[]>(`INSERT INTO S3Object (bucketId, ${COLUMNS}, body)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL, ?, ?, 1, ?, ?, ?, ?)`),
    update: database.prepare<[storageClass: string, restoredUntil: number | null, details: string, ...Version]>(
      `UPDATE S3Object SET storageClass = ?, restoredUntil = ?, details = ? WHERE ${OF_VERSION}`,
    ),
    setLatest: database.prepare<[isLatest: number, ...Version]>(`UPDATE S3Object SET isLatest = ? WHERE ${OF_VERSION}`),
    remove: database.prepare<Version>(`DELETE FROM S3Object WHERE ${OF_VERSION}`),
    insertPart: database.prepare<unknown[]>(`INSERT INTO S3ObjectPart (bucketId, key, rank, ${PART})
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`),
    partsAcross: database.prepare<[...Version, end: number, start: number], ObjectPart>(
      `SELECT ${PART} FROM S3ObjectPart WHERE ${OF_VERSION} AND start <= ? AND start + size > ? ORDER BY number`,
    ),
    partsAfter: database.prepare<[...Version, number: number, take: number, skip: number], ObjectPart>(
      `SELECT ${PART} FROM S3ObjectPart WHERE ${OF_VERSION} AND number > ? ORDER BY number LIMIT +? OFFSET ?`,
    ),
  };
}

export type ObjectStatements = ReturnType<typeof prepareObjectStatements>;
