import type {
  CrossAccountPrimaryType,
  CrossAccountReplicaEntry,
  DescribeSecretResponse,
  ReplicationStatusType,
  RotateSecretRequest,
  SecretListEntry,
} from '@aws-sdk/client-secrets-manager';
import { regionalArn, TagSet, type Scope } from '../../../conventions/index.js';
import type { SecretsManagerSecret } from '../../../generated/prisma/client.js';
import * as errors from '../secretsmanager.errors.js';
import { Stages } from '../versions/stages.js';

export const NEVER = new Date(0);

export interface Rotation {
  enabled: boolean;
  settings: Pick<
    RotateSecretRequest,
    'RotationLambdaARN' | 'RotationRules' | 'ExternalSecretRotationMetadata' | 'ExternalSecretRotationRoleArn'
  >;
  /** The version that the latest rotation began. */
  versionId?: string;
  lastAt?: number;
  nextAt?: number;
}

export interface Replication {
  /** Set on a primary that has regional replicas, and on those. */
  PrimaryRegion?: string;
  ReplicationStatus?: (ReplicationStatusType & { Region: string })[];
  CrossAccountPrimary?: CrossAccountPrimaryType;
  CrossAccountReplicas?: (CrossAccountReplicaEntry & { ReplicaSecretARN: string })[];
}

export const secretArn = (scope: Scope, name: string): string => regionalArn('secretsmanager', scope, `secret:${name}`);

const dateOf = (time: number | undefined): Date | undefined => (time === undefined ? undefined : new Date(time));

export class Secret {
  readonly arn: string;
  readonly name: string;
  readonly stages: Stages;
  readonly rotation: Rotation | undefined;
  readonly replication: Replication;

  constructor(readonly row: SecretsManagerSecret) {
    this.arn = row.arn;
    this.name = row.name;
    this.stages = Stages.parse(row.stages);
    this.rotation = row.rotation === null ? undefined : (JSON.parse(row.rotation) as Rotation);
    this.replication = JSON.parse(row.replication) as Replication;
  }

  get tags(): TagSet {
    return TagSet.parse(this.row.tags ?? '[]');
  }

  get owningService(): string | undefined {
    return this.tags.get('aws:secretsmanager:owningService');
  }

  get isRegionalReplica(): boolean {
    return (this.replication.PrimaryRegion ?? this.row.region) !== this.row.region;
  }

  /** How most answers name it. */
  get identity(): { ARN: string; Name: string } {
    return { ARN: this.arn, Name: this.name };
  }

  /** Regional replicas share the suffix. */
  arnIn(region: string): string {
    return secretArn({ accountId: this.row.accountId, region }, this.arn.slice(this.arn.lastIndexOf(':') + 1));
  }

  assertNotDeleted(): void {
    if (this.row.deletedAt) {
      throw errors.markedForDeletion();
    }
  }

  assertOwnsItsValue(): void {
    if (this.replication.CrossAccountPrimary) {
      throw errors.invalidRequest('Operation not permitted on a cross-account replica secret.');
    }
  }

  describe(): DescribeSecretResponse {
    const { row, rotation } = this;
    return {
      ...this.identity,
      Type: row.type ?? undefined,
      Description: row.description ?? undefined,
      KmsKeyId: row.kmsKeyId ?? undefined,
      Tags: row.tags === null ? undefined : this.tags.toList(),
      OwningService: this.owningService,
      VersionIdsToStages: this.stages.byVersion(),
      CreatedDate: row.createdAt,
      LastChangedDate: row.changedAt,
      LastAccessedDate: row.accessedAt > NEVER ? row.accessedAt : undefined,
      DeletedDate: row.deletedAt ?? undefined,
      RotationEnabled: rotation?.enabled,
      LastRotatedDate: dateOf(rotation?.lastAt),
      NextRotationDate: dateOf(rotation?.nextAt),
      ...rotation?.settings,
      ...this.replication,
    };
  }

  summarise(): SecretListEntry {
    const { VersionIdsToStages, ...description } = this.describe();
    return { ...description, SecretVersionsToStages: VersionIdsToStages };
  }
}
