import type { ListSecretVersionIdsRequest } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import { fetchPage, type Page } from '../../../conventions/index.js';
import type { SecretsManagerVersion } from '../../../generated/prisma/client.js';
import { Clock, DAY } from '../../../platform/index.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { Secret } from '../secrets/secret.entity.js';
import { pageRequest, parsePosition, positionOf } from '../secretsmanager.paging.js';

const KEPT_VERSIONS = 100;
const CACHED_VERSIONS = 1000;

export type VersionChanges = Partial<Omit<SecretsManagerVersion, 'secretArn' | 'versionId'>>;

@Injectable()
export class VersionRowService {
  private readonly cache: LRUCache<string, SecretsManagerVersion>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly clock: Clock,
    database: Database,
  ) {
    this.cache = database.cache(CACHED_VERSIONS);
  }

  async find({ arn: secretArn }: Secret, versionId: string): Promise<SecretsManagerVersion | undefined> {
    const key = `${secretArn} ${versionId}`;
    const version =
      this.cache.get(key) ??
      (await this.prisma.secretsManagerVersion.findUnique({
        where: { secretArn_versionId: { secretArn, versionId } },
      })) ??
      undefined;
    this.cache.set(key, version);
    return version;
  }

  /** Creates the version if need be. */
  async save({ arn: secretArn }: Secret, versionId: string, changes: VersionChanges): Promise<void> {
    const version = await this.prisma.secretsManagerVersion.upsert({
      where: { secretArn_versionId: { secretArn, versionId } },
      create: { secretArn, versionId, isBinary: false, createdAt: this.clock.date(), ...changes },
      update: changes,
    });
    this.cache.set(`${secretArn} ${versionId}`, version);
  }

  /** AWS keeps the labelled versions, the latest hundred, and all of the last day. */
  async prune({ arn: secretArn, stages }: Secret): Promise<void> {
    const oldestKept = await this.prisma.secretsManagerVersion.findFirst({
      select: { createdAt: true },
      where: { secretArn },
      orderBy: { createdAt: 'desc' },
      skip: KEPT_VERSIONS - 1,
    });
    if (!oldestKept) {
      return;
    }
    const createdAt = { lt: new Date(Math.min(oldestKept.createdAt.getTime(), this.clock.now() - DAY)) };
    const { count } = await this.prisma.secretsManagerVersion.deleteMany({
      where: { secretArn, createdAt, versionId: { notIn: stages.versionIds } },
    });
    if (count > 0) {
      this.forgetAll();
    }
  }

  list({ arn: secretArn, stages }: Secret, request: ListSecretVersionIdsRequest): Promise<Page<SecretsManagerVersion>> {
    const listed = { secretArn, versionId: request.IncludeDeprecated ? undefined : { in: stages.versionIds } };
    return fetchPage(
      pageRequest(request),
      (version: SecretsManagerVersion) => positionOf(version.createdAt, version.versionId),
      (after, take) => {
        const last = after === undefined ? undefined : parsePosition(after);
        const following = last && {
          createdAt: { lte: last.time },
          OR: [{ createdAt: { lt: last.time } }, { versionId: { lt: last.name } }],
        };
        return this.prisma.secretsManagerVersion.findMany({
          where: { ...listed, ...following },
          orderBy: [{ createdAt: 'desc' }, { versionId: 'desc' }],
          take,
        });
      },
    );
  }

  forgetAll(): void {
    this.cache.clear();
  }
}
