import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { Scope } from '../../../conventions/index.js';
import { Clock, Config } from '../../../platform/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../s3.errors.js';
import { BucketDirectory } from './bucket-directory.js';
import { CLASSIC_REGION } from './bucket-name.js';
import type { Bucket, BucketSettings, GuardSettings } from './bucket.entity.js';

const CURRENT_DEFAULTS: GuardSettings = {
  ownership: 'BucketOwnerEnforced',
  blocksCustomerKeys: true,
  publicAccessBlock: {
    BlockPublicAcls: true,
    IgnorePublicAcls: true,
    BlockPublicPolicy: true,
    RestrictPublicBuckets: true,
  },
};

@Injectable()
export class BucketService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: BucketDirectory,
    private readonly clock: Clock,
    private readonly config: Config,
  ) {}

  async create({ accountId, region }: Scope, name: string, settings: BucketSettings): Promise<Bucket> {
    const existing = await this.directory.find(name);
    if (existing && existing.accountId !== accountId) {
      throw errors.bucketAlreadyExists(name);
    }
    if (existing && (region !== CLASSIC_REGION || existing.region !== region || settings.tags)) {
      throw errors.bucketAlreadyOwned(name);
    }
    if (existing) {
      // In us-east-1, creating one's own bucket again succeeds and resets its ACL.
      return this.configure(existing, { grants: settings.grants });
    }
    const defaults = this.config.settings.s3Defaults === 'current' ? CURRENT_DEFAULTS : undefined;
    const data = {
      id: randomUUID(),
      name,
      accountId,
      region,
      createdAt: this.clock.date(),
      settings: JSON.stringify({ ...settings, defaults }),
    };
    return this.directory.remember(await this.prisma.s3Bucket.create({ data }));
  }

  /** A change to `undefined` deletes the setting. */
  async configure(bucket: Bucket, changes: BucketSettings): Promise<Bucket> {
    const defaults = Object.entries(bucket.settings.defaults ?? {}).filter(([name]) => !(name in changes));
    const settings = JSON.stringify({ ...bucket.settings, ...changes, defaults: Object.fromEntries(defaults) });
    return this.directory.remember(await this.prisma.s3Bucket.update({ where: { id: bucket.id }, data: { settings } }));
  }

  async delete(bucket: Bucket): Promise<void> {
    if (await this.prisma.s3Object.findFirst({ where: { bucketId: bucket.id }, select: { key: true } })) {
      throw errors.bucketNotEmpty(bucket.name, bucket.versioning !== undefined);
    }
    await this.prisma.s3Bucket.delete({ where: { id: bucket.id } });
    this.directory.forget(bucket);
  }
}
