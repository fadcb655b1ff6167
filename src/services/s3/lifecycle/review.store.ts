import { Injectable } from '@nestjs/common';
import { Database } from '../../../storage/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';

export interface Review {
  key: string;
  dueAt: number;
  hasUploads: boolean;
}

/** When each key of a bucket must next be held against its lifecycle rules. */
export abstract class ReviewStore {
  /** Keeps a review that is due sooner. */
  abstract add(bucket: Bucket, key: string, dueAt: number): Promise<void>;
  abstract remove(bucket: Bucket, key: string): Promise<void>;
  abstract earliest(bucket: Bucket): Promise<Review | undefined>;
  /** Of objects and uploads, in order. */
  abstract keysAfter(bucket: Bucket, key: string, take: number): Promise<string[]>;
}

function prepareStatements(database: Database) {
  const keysIn = (table: string): string => `SELECT key FROM ${table} WHERE bucketId = @id AND key > @key`;
  return {
    add: database.prepare<
      [string, string, number]
    >(`INSERT INTO S3LifecycleReview (bucketId, key, dueAt) VALUES (?, ?, ?)
      ON CONFLICT DO UPDATE SET dueAt = excluded.dueAt WHERE S3LifecycleReview.dueAt > excluded.dueAt`),
    remove: database.prepare<[string, string]>('DELETE FROM S3LifecycleReview WHERE bucketId = ? AND key = ?'),
    earliest: database.prepare<[string], { key: string; dueAt: number; hasUploads: number }>(`
      SELECT key, dueAt, EXISTS (SELECT 1 FROM S3Upload WHERE bucketId = review.bucketId AND key = review.key) AS hasUploads
      FROM S3LifecycleReview AS review WHERE bucketId = ? ORDER BY dueAt LIMIT 1`),
    keysAfter: database
      .prepare<[{ id: string; key: string; take: number }], string>(
        `${keysIn('S3Object')} UNION ${keysIn('S3Upload')} ORDER BY key LIMIT +@take`,
      )
      .pluck(),
  };
}

@Injectable()
export class SqlReviewStore implements ReviewStore {
  private readonly sql: ReturnType<typeof prepareStatements>;

  constructor(database: Database) {
    this.sql = prepareStatements(database);
  }

  async add({ id }: Bucket, key: string, dueAt: number): Promise<void> {
    await this.sql.add.run(id, key, dueAt);
  }

  async remove({ id }: Bucket, key: string): Promise<void> {
    await this.sql.remove.run(id, key);
  }

  async earliest({ id }: Bucket): Promise<Review | undefined> {
    const row = await this.sql.earliest.get(id);
    return row && { ...row, hasUploads: row.hasUploads === 1 };
  }

  async keysAfter({ id }: Bucket, key: string, take: number): Promise<string[]> {
    return this.sql.keysAfter.all({ id, key, take });
  }
}
