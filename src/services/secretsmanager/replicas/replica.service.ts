import type {
  AssociateCrossAccountReplicaRequest,
  ReplicateSecretToRegionsRequest,
  ReplicationStatusType,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import { isServiceError, partitionOf, type RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { SecretRowService } from '../secrets/secret-row.service.js';
import { Secret, type Replication } from '../secrets/secret.entity.js';
import * as errors from '../secretsmanager.errors.js';
import { DEFAULT_KEY } from '../versions/value-cipher.js';
import { VersionService } from '../versions/version.service.js';
import { assertInOtherAccount, isAssociated } from './cross-account-link.js';

type RegionLink = NonNullable<Replication['ReplicationStatus']>[number];
type Outcome = Pick<ReplicationStatusType, 'Status' | 'StatusMessage'>;

/** A replica is a secret of its own, with its own key, that every change of its primary is copied to at once. */
@Injectable()
export class ReplicaService {
  constructor(
    private readonly repository: SecretRowService,
    private readonly versions: VersionService,
  ) {}

  async addRegions(
    primary: Secret,
    request: Pick<Valid<ReplicateSecretToRegionsRequest>, 'AddReplicaRegions' | 'ForceOverwriteReplicaSecret'>,
    context: RequestContext,
  ): Promise<Secret> {
    const { accountId, region: PrimaryRegion } = primary.row;
    const links = new Map(primary.replication.ReplicationStatus?.map((link) => [link.Region, link]));
    for (const { Region = PrimaryRegion, KmsKeyId } of request.AddReplicaRegions) {
      if (Region === PrimaryRegion || partitionOf(Region) !== partitionOf(PrimaryRegion)) {
        throw errors.invalidParameter('Invalid replica region.');
      }
      if (links.get(Region)?.Status === 'InSync') {
        throw errors.invalidParameter(`The secret is already replicated to region ${Region}.`);
      }
      const occupant = await this.repository.findByName({ accountId, region: Region }, primary.name);
      const isReplaced =
        occupant && (request.ForceOverwriteReplicaSecret ? !occupant.replication.ReplicationStatus : false);
      if (occupant && (isReplaced || isReplicaOf(primary, occupant))) {
        await this.repository.remove(occupant);
      }
      links.set(Region, { Region, KmsKeyId: KmsKeyId === '' ? DEFAULT_KEY : (KmsKeyId ?? DEFAULT_KEY) });
    }
    return this.sync(await this.setRegions(primary, [...links.values()]), context);
  }

  async removeRegions(primary: Secret, regions: string[]): Promise<Secret> {
    for (const region of regions) {
      const replica = await this.repository.find(primary.arnIn(region));
      if (replica && isReplicaOf(primary, replica)) {
        await this.repository.remove(replica);
      }
    }
    return this.unlinkRegions(primary, regions);
  }

  /** Makes a replica a secret that stands alone. */
  async promote(replica: Secret): Promise<void> {
    const { PrimaryRegion, CrossAccountPrimary } = replica.replication;
    if (CrossAccountPrimary ? isAssociated(CrossAccountPrimary) : !replica.isRegionalReplica) {
      throw errors.invalidRequest('The secret must be a regional replica, or a disassociated cross-account replica.');
    }
    const primary = CrossAccountPrimary ? undefined : await this.repository.find(replica.arnIn(PrimaryRegion ?? ''));
    if (primary) {
      await this.unlinkRegions(primary, [replica.row.region]);
    }
    const rotation = replica.rotation && { ...replica.rotation, enabled: false, nextAt: undefined };
    await this.repository.update(replica, {
      rotation,
      replication: {
        ...replica.replication,
        CrossAccountPrimary: undefined,
        PrimaryRegion: CrossAccountPrimary && PrimaryRegion,
      },
    });
  }

  async associate(
    primary: Secret,
    request: Valid<AssociateCrossAccountReplicaRequest>,
    context: RequestContext,
  ): Promise<void> {
    const { CrossAccountReplicaARN: ReplicaSecretARN, ReplicationRoleARN } = request;
    const replica = await this.crossAccountReplica(primary, ReplicaSecretARN);
    replica.assertNotDeleted();
    if (primary.replication.CrossAccountReplicas?.some((link) => link.ReplicaSecretARN !== ReplicaSecretARN)) {
      throw errors.invalidRequest('A primary secret can have at most one cross-account replica.');
    }
    // Unlike a later change, an association that cannot copy fails as a whole.
    await this.versions.copy(primary, replica, context);
    const replication = { ...primary.replication, CrossAccountReplicas: [{ ReplicaSecretARN, ReplicationRoleARN }] };
    await this.sync(await this.repository.update(primary, { replication }), context);
  }

  async disassociate(primary: Secret, replicaArn: string): Promise<void> {
    const replica = await this.crossAccountReplica(primary, replicaArn);
    if (!isAssociated(replica.replication.CrossAccountPrimary)) {
      throw errors.invalidRequest(`${replicaArn} isn't associated with this secret.`);
    }
    const CrossAccountPrimary = { PrimarySecretARN: primary.arn, ReplicationStatus: 'Detached' } as const;
    await this.repository.update(replica, { replication: { ...replica.replication, CrossAccountPrimary } });
    await this.repository.update(primary, { replication: { ...primary.replication, CrossAccountReplicas: undefined } });
  }

  /** A replica that cannot follow is marked as failed; the change of the primary stands. */
  async sync(primary: Secret, context: RequestContext): Promise<Secret> {
    if (!primary.replication.ReplicationStatus && !primary.replication.CrossAccountReplicas) {
      return primary;
    }
    const replication = structuredClone(primary.replication);
    for (const link of replication.ReplicationStatus ?? []) {
      Object.assign(link, await outcomeOf(this.syncRegion(primary, link, context)));
    }
    for (const link of replication.CrossAccountReplicas ?? []) {
      const { Status, StatusMessage } = await outcomeOf(this.syncAccount(primary, link.ReplicaSecretARN, context));
      Object.assign(link, { ReplicationStatus: Status, StatusMessage });
    }
    return this.repository.update(primary, { replication });
  }

  private async syncRegion(
    primary: Secret,
    { Region: region, KmsKeyId }: RegionLink,
    context: RequestContext,
  ): Promise<void> {
    const { name, rotation, stages } = primary;
    const { accountId, description, type, tags, policy } = primary.row;
    const replica =
      (await this.repository.findByName({ accountId, region }, name)) ??
      (await this.repository.insert({
        arn: primary.arnIn(region),
        accountId,
        region,
        name,
        kmsKeyId: KmsKeyId === DEFAULT_KEY ? null : KmsKeyId,
        replication: { PrimaryRegion: primary.row.region },
      }));
    if (!isReplicaOf(primary, replica)) {
      throw errors.invalidRequest(`Secret name ${name} already exists in region ${region}.`);
    }
    await this.versions.copy(primary, replica, context);
    await this.repository.update(replica, { description, type, tags, policy, rotation, stages });
  }

  private async syncAccount(primary: Secret, replicaArn: string, context: RequestContext): Promise<void> {
    const replica = await this.crossAccountReplica(primary, replicaArn);
    await this.versions.copy(primary, replica, context);
    const CrossAccountPrimary = { PrimarySecretARN: primary.arn, ReplicationStatus: 'InSync' } as const;
    const replication = { ...replica.replication, CrossAccountPrimary };
    await this.sync(
      await this.repository.update(replica, {
        description: primary.row.description,
        stages: primary.stages,
        replication,
      }),
      context,
    );
  }

  private async crossAccountReplica(primary: Secret, arn: string): Promise<Secret> {
    primary.assertOwnsItsValue();
    assertInOtherAccount(arn, primary.row);
    const replica = await this.repository.find(arn);
    if (!replica) {
      throw errors.secretNotFound();
    }
    if (replica.replication.CrossAccountPrimary?.PrimarySecretARN !== primary.arn) {
      throw errors.invalidRequest(`${arn} wasn't created as a cross-account replica of this secret.`);
    }
    return replica;
  }

  private unlinkRegions(primary: Secret, regions: string[]): Promise<Secret> {
    return this.setRegions(
      primary,
      primary.replication.ReplicationStatus?.filter(({ Region }) => !regions.includes(Region)) ?? [],
    );
  }

  private setRegions(primary: Secret, links: RegionLink[]): Promise<Secret> {
    const [PrimaryRegion, ReplicationStatus] = links.length > 0 ? [primary.row.region, links] : [];
    return this.repository.update(primary, {
      replication: { ...primary.replication, PrimaryRegion, ReplicationStatus },
    });
  }
}

function isReplicaOf(primary: Secret, other: Secret): boolean {
  return other.isRegionalReplica && other.replication.PrimaryRegion === primary.row.region;
}

async function outcomeOf(replication: Promise<void>): Promise<Outcome> {
  try {
    await replication;
    return { Status: 'InSync', StatusMessage: 'Replication succeeded' };
  } catch (error) {
    if (!isServiceError(error)) {
      throw error;
    }
    return { Status: 'Failed', StatusMessage: `Replication failed: ${error.message}` };
  }
}
