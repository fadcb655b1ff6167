import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import type { Scope } from '../../../conventions/index.js';
import type { Prisma, SecretsManagerSecret } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { Stages } from '../versions/stages.js';
import { VersionRowService } from '../versions/version-row.service.js';
import { NEVER, Secret, secretArn, type Replication, type Rotation } from './secret.entity.js';

export const ROTATE_SECRET = 'RotateSecretOnSchedule';
export const DELETE_SECRET = 'CompleteSecretDeletion';

export type SecretChanges = Partial<Omit<SecretsManagerSecret, 'stages' | 'rotation' | 'replication'>> & {
  stages?: Stages;
  rotation?: Rotation;
  replication?: Replication;
};

export type NewSecret = Scope & Pick<SecretsManagerSecret, 'arn' | 'name'> & SecretChanges;

export function timerOf(
  { arn, row: { accountId, region } }: Secret,
  action: string,
): Scope & { service: 'secretsmanager'; action: string; key: string } {
  return { service: 'secretsmanager', action, key: arn, accountId, region };
}

function columnsOf({ stages, rotation, replication, ...columns }: SecretChanges): Partial<SecretsManagerSecret> {
  return {
    ...columns,
    stages: stages?.toColumn(),
    rotation: rotation && JSON.stringify(rotation),
    replication: replication && JSON.stringify(replication),
  };
}

/** Reads and writes secrets. Every read of a value needs its secret, so they are cached. */
@Injectable()
export class SecretRowService {
  private readonly byName: LRUCache<string, Secret>;
  private readonly byArn: LRUCache<string, Secret>;

  constructor(
    private readonly prisma: PrismaService,
    private readonly versions: VersionRowService,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
    private readonly database: Database,
  ) {
    this.byName = database.cache();
    this.byArn = database.cache();
  }

  async find(arn: string): Promise<Secret | undefined> {
    const secret = this.byArn.get(arn) ?? (await this.load({ arn }));
    await (secret && this.database.enter(secret.row.accountId));
    return secret;
  }

  async findByName({ accountId, region }: Scope, name: string): Promise<Secret | undefined> {
    await this.database.enter(accountId);
    return (
      this.byName.get(secretArn({ accountId, region }, name)) ??
      this.load({ accountId_region_name: { accountId, region, name } })
    );
  }

  async insert(secret: NewSecret): Promise<Secret> {
    const { arn, accountId, region, name, stages = Stages.NONE, replication = {} } = secret;
    const now = this.clock.date();
    const data = {
      ...columnsOf(secret),
      arn,
      accountId,
      region,
      name,
      stages: stages.toColumn(),
      replication: JSON.stringify(replication),
      createdAt: now,
      changedAt: now,
      accessedAt: NEVER,
    };
    return this.remember(await this.prisma.secretsManagerSecret.create({ data }));
  }

  /** Counts as a change unless `changes` has a `changedAt` of its own. */
  async update({ arn }: Secret, changes: SecretChanges): Promise<Secret> {
    const data = { changedAt: this.clock.date(), ...columnsOf(changes) };
    return this.remember(await this.prisma.secretsManagerSecret.update({ where: { arn }, data }));
  }

  async remove(secret: Secret): Promise<void> {
    await this.prisma.secretsManagerSecret.delete({ where: { arn: secret.arn } });
    await this.scheduler.cancel(timerOf(secret, ROTATE_SECRET));
    await this.scheduler.cancel(timerOf(secret, DELETE_SECRET));
    this.byArn.delete(secret.arn);
    this.byName.delete(secretArn(secret.row, secret.name));
    this.versions.forgetAll();
  }

  private async load(where: Prisma.SecretsManagerSecretWhereUniqueInput): Promise<Secret | undefined> {
    const row = await this.prisma.secretsManagerSecret.findUnique({ where });
    return row ? this.remember(row) : undefined;
  }

  private remember(row: SecretsManagerSecret): Secret {
    const secret = new Secret(row);
    this.byArn.set(row.arn, secret);
    this.byName.set(secretArn(row, row.name), secret);
    return secret;
  }
}
