import { Injectable } from '@nestjs/common';
import { fetchPage, type Page } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';

const MAX_CONFIGURATIONS = 1000;
const PAGE_SIZE = 100;

@Injectable()
export class NamedConfigurationService {
  constructor(private readonly prisma: PrismaService) {}

  async get({ id: bucketId }: Bucket, kind: string, name: string): Promise<unknown> {
    const row = await this.prisma.s3NamedConfiguration.findUnique({
      where: { bucketId_kind_name: { bucketId, kind, name } },
    });
    if (!row) {
      throw errors.noSuchConfiguration();
    }
    return JSON.parse(row.document);
  }

  async put({ id: bucketId }: Bucket, kind: string, name: string, document: object): Promise<void> {
    await this.prisma.s3NamedConfiguration.deleteMany({ where: { bucketId, kind, name } });
    if ((await this.prisma.s3NamedConfiguration.count({ where: { bucketId, kind } })) >= MAX_CONFIGURATIONS) {
      throw errors.tooManyConfigurations();
    }
    await this.prisma.s3NamedConfiguration.create({
      data: { bucketId, kind, name, document: JSON.stringify(document) },
    });
  }

  async delete({ id: bucketId }: Bucket, kind: string, name: string): Promise<void> {
    const deleted = await this.prisma.s3NamedConfiguration.deleteMany({ where: { bucketId, kind, name } });
    if (deleted.count === 0) {
      throw errors.noSuchConfiguration();
    }
  }

  async list({ id: bucketId }: Bucket, kind: string, token: string | undefined): Promise<Page<unknown>> {
    const { items, nextToken } = await fetchPage<{ name: string; document: string }>(
      { limit: PAGE_SIZE, token, invalidToken: errors.invalidToken },
      ({ name }) => name,
      (after, take) =>
        this.prisma.s3NamedConfiguration.findMany({
          where: { bucketId, kind, name: { gt: after } },
          orderBy: { name: 'asc' },
          take,
        }),
    );
    return { items: items.map(({ document }): unknown => JSON.parse(document)), nextToken };
  }
}
