import type { ListBucketsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import { fetchPage, type Page, type RequestContext } from '../../../conventions/index.js';
import type { S3Bucket } from '../../../generated/prisma/client.js';
import { accessDenied } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import { Database, prefixRange } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../s3.errors.js';
import type { BucketAddress } from '../s3.schemas.js';
import { Bucket, bucketArn } from './bucket.entity.js';

/** Finds buckets. Every request needs its bucket, so they are cached. */
@Injectable()
export class BucketDirectory {
  private readonly byName: LRUCache<string, Bucket>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly database: Database,
  ) {
    this.byName = database.cache();
  }

  async find(name: string): Promise<Bucket | undefined> {
    const bucket = this.byName.get(name) ?? (await this.load(name));
    await (bucket && this.database.enter(bucket.accountId));
    return bucket;
  }

  private async load(name: string): Promise<Bucket | undefined> {
    const row = await this.prisma.s3Bucket.findUnique({ where: { name } });
    return row ? this.remember(row) : undefined;
  }

  /** The bucket that an action is about, or whose object it is about. */
  async at(address: BucketAddress & { Key?: string }, context: RequestContext): Promise<Bucket> {
    const { Bucket: name, Key, ExpectedBucketOwner } = address;
    const bucket = await this.find(name);
    const arn = bucket?.arn ?? bucketArn(context.region, name);
    context.notes.resource = Key === undefined ? arn : `${arn}/${Key}`;
    if (!bucket) {
      throw errors.noSuchBucket(name);
    }
    if (ExpectedBucketOwner !== undefined && ExpectedBucketOwner !== bucket.accountId) {
      throw accessDenied();
    }
    return bucket;
  }

  list(
    accountId: string,
    { Prefix, BucketRegion, MaxBuckets, ContinuationToken }: Valid<ListBucketsRequest, 'MaxBuckets'>,
  ): Promise<Page<Bucket>> {
    const request = { limit: MaxBuckets, token: ContinuationToken, invalidToken: errors.invalidToken };
    return fetchPage(
      request,
      ({ name }) => name,
      async (after, take) => {
        const where = { accountId, region: BucketRegion, name: { ...prefixRange(Prefix), gt: after } };
        const rows = await this.prisma.s3Bucket.findMany({ where, orderBy: { name: 'asc' }, take });
        return rows.map((row) => new Bucket(row));
      },
    );
  }

  remember(row: S3Bucket): Bucket {
    const bucket = new Bucket(row);
    this.byName.set(row.name, bucket);
    return bucket;
  }

  forget({ name }: Bucket): void {
    this.byName.delete(name);
  }
}
