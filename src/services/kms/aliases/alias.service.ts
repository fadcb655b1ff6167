import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import { fetchPage, type Page, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { KmsAlias, Prisma } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { isKeyPair } from '../cryptography/key-specs.js';
import { KeyRowService } from '../keys/key-row.service.js';
import { Key, keyArn } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';
import { pageRequest, type Paging } from '../kms.paging.js';
import { aliasArn, assertCustomerAlias, MANAGED_ALIASES, type ListedAlias } from './alias.entity.js';

const MAX_ALIASES_PER_KEY = 50;

@Injectable()
export class AliasService {
  private readonly byArn: LRUCache<string, KmsAlias>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly keys: KeyRowService,
    private readonly clock: Clock,
    database: Database,
  ) {
    this.byArn = database.cache();
  }

  async find({ accountId, region }: Scope, name: string): Promise<KmsAlias | undefined> {
    const arn = aliasArn({ accountId, region }, name);
    const alias =
      this.byArn.get(arn) ??
      (await this.prisma.kmsAlias.findUnique({ where: identityOf({ accountId, region, name }) })) ??
      undefined;
    this.byArn.set(arn, alias);
    return alias;
  }

  async changeable(name: string, context: RequestContext): Promise<KmsAlias> {
    assertCustomerAlias(name);
    context.notes.resource = aliasArn(context, name);
    const alias = await this.find(context, name);
    if (!alias) {
      throw errors.aliasNotFound(context.notes.resource);
    }
    return alias;
  }

  async create(name: string, key: Key): Promise<void> {
    assertCustomerAlias(name);
    if (await this.find(key.row, name)) {
      throw errors.alreadyExists(`An alias with the name ${aliasArn(key.row, name)} already exists`);
    }
    await this.assertRoomOn(key, name);
    await this.insert(name, key);
  }

  async insert(name: string, { row: { accountId, region, keyId } }: Key): Promise<void> {
    const now = this.clock.date();
    await this.prisma.kmsAlias.create({ data: { accountId, region, name, keyId, createdAt: now, modifiedAt: now } });
  }

  async retarget(alias: KmsAlias, key: Key): Promise<void> {
    const current = await this.keys.find(keyArn(alias, alias.keyId));
    if (current && (current.usage !== key.usage || isKeyPair(current.spec) !== isKeyPair(key.spec))) {
      throw errors.validationError(`Alias ${alias.name} cannot be changed to a key of another type or key usage.`);
    }
    await this.assertRoomOn(key, alias.name);
    await this.prisma.kmsAlias.update({
      where: identityOf(alias),
      data: { keyId: key.id, modifiedAt: this.clock.date() },
    });
    this.byArn.delete(aliasArn(alias, alias.name));
  }

  async delete(alias: KmsAlias): Promise<void> {
    await this.prisma.kmsAlias.delete({ where: identityOf(alias) });
    this.byArn.delete(aliasArn(alias, alias.name));
  }

  async deleteAllOf({ row: { accountId, region, keyId } }: Key): Promise<void> {
    for (const alias of await this.prisma.kmsAlias.findMany({ where: { accountId, region, keyId } })) {
      await this.delete(alias);
    }
  }

  list({ accountId, region }: Scope, keyId: string | undefined, paging: Paging): Promise<Page<ListedAlias>> {
    return fetchPage<ListedAlias>(
      pageRequest(paging, 50),
      ({ name }) => name,
      async (after = '', take) => {
        const stored = await this.prisma.kmsAlias.findMany({
          where: { accountId, region, keyId, name: { gt: after } },
          orderBy: { name: 'asc' },
          take,
        });
        const unused = MANAGED_ALIASES.filter(
          (name) => !keyId && name > after && !stored.some((alias) => alias.name === name),
        );
        return [...stored, ...unused.map((name) => ({ name }))].sort((left, right) =>
          left.name < right.name ? -1 : 1,
        );
      },
    );
  }

  private async assertRoomOn({ arn, row: { accountId, region, keyId } }: Key, name: string): Promise<void> {
    if (
      (await this.prisma.kmsAlias.count({ where: { accountId, region, keyId, name: { not: name } } })) >=
      MAX_ALIASES_PER_KEY
    ) {
      throw errors.limitExceeded(`${arn} already has ${MAX_ALIASES_PER_KEY} aliases.`);
    }
  }
}

function identityOf({ accountId, region, name }: Scope & { name: string }): Prisma.KmsAliasWhereUniqueInput {
  return { accountId_region_name: { accountId, region, name } };
}
