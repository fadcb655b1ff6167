import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import { fetchPage, type Page, type PageRequest, type Scope } from '../../../conventions/index.js';
import type { KmsKey, Prisma } from '../../../generated/prisma/client.js';
import { Scheduler } from '../../../runtime/index.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { Key, type MaterialVersion } from './key.entity.js';

export const DELETE_KEY = 'CompleteKeyDeletion';
export const ROTATE_KEY = 'RotateKeyOnSchedule';
export const EXPIRE_MATERIAL = 'ExpireKeyMaterial';

export type KeyChanges = Partial<Omit<KmsKey, 'materials'>> & { versions?: readonly MaterialVersion[] };

/** When each timer of a key is due, if it is to run at all. */
function dueTimes({ row, state, isReplica, versions }: Key): [action: string, dueAt: number | undefined][] {
  const expiries = versions.flatMap(({ validTo }) => validTo ?? []);
  return [
    [DELETE_KEY, row.deletionAt?.getTime()],
    [ROTATE_KEY, state === 'Enabled' && !isReplica ? row.nextRotationAt?.getTime() : undefined],
    [EXPIRE_MATERIAL, expiries.length > 0 ? Math.min(...expiries) : undefined],
  ];
}

/** Reads and writes keys, and keeps their cache and their timers in step with their rows. */
@Injectable()
export class KeyRowService {
  private readonly byArn: LRUCache<string, Key>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly scheduler: Scheduler,
    private readonly database: Database,
  ) {
    this.byArn = database.cache();
  }

  async find(arn: string): Promise<Key | undefined> {
    const key = this.byArn.get(arn) ?? (await this.load(arn));
    await (key && this.database.enter(key.row.accountId));
    return key;
  }

  private async load(arn: string): Promise<Key | undefined> {
    const row = await this.prisma.kmsKey.findUnique({ where: { arn } });
    return row ? this.remember(new Key(row)) : undefined;
  }

  async multiRegionSet(accountId: string, keyId: string): Promise<Key[]> {
    const rows = await this.prisma.kmsKey.findMany({
      where: { accountId, keyId, primaryRegion: { not: null } },
      orderBy: { region: 'asc' },
    });
    return rows.map((row) => new Key(row));
  }

  /** The keys that share its material, itself among them. */
  async relatedTo(key: Key): Promise<Key[]> {
    return key.row.primaryRegion === null ? [key] : this.multiRegionSet(key.row.accountId, key.id);
  }

  list({ accountId, region }: Scope, request: PageRequest): Promise<Page<{ keyId: string; arn: string }>> {
    return fetchPage(
      request,
      (row) => row.keyId,
      (after, take) =>
        this.prisma.kmsKey.findMany({
          select: { keyId: true, arn: true },
          where: { accountId, region, keyId: { gt: after } },
          orderBy: { keyId: 'asc' },
          take,
        }),
    );
  }

  async insert(data: Prisma.KmsKeyCreateManyInput): Promise<Key> {
    return this.saved(await this.prisma.kmsKey.create({ data }));
  }

  async update({ arn }: Key, { versions, ...columns }: KeyChanges): Promise<Key> {
    const data = { ...columns, materials: versions && JSON.stringify(versions) };
    return this.saved(await this.prisma.kmsKey.update({ where: { arn }, data }));
  }

  async remove(key: Key): Promise<void> {
    await this.prisma.kmsKey.delete({ where: { arn: key.arn } });
    for (const [action] of dueTimes(key)) {
      await this.scheduler.cancel({ service: 'kms', action, key: key.arn });
    }
    this.byArn.delete(key.arn);
  }

  private async saved(row: KmsKey): Promise<Key> {
    const key = new Key(row);
    for (const [action, dueAt] of dueTimes(key)) {
      const timer = { service: 'kms', action, key: key.arn, accountId: row.accountId, region: row.region } as const;
      await this.scheduler.setOrCancel(timer, dueAt);
    }
    return this.remember(key);
  }

  private remember(key: Key): Key {
    this.byArn.set(key.arn, key);
    return key;
  }
}
