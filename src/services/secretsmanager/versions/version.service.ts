import type {
  ListSecretVersionIdsRequest,
  SecretVersionsListEntry,
  UpdateSecretVersionStageRequest,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import { isServiceError, remark, type Page, type RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { SecretRowService } from '../secrets/secret-row.service.js';
import { Secret } from '../secrets/secret.entity.js';
import * as errors from '../secretsmanager.errors.js';
import type { SecretValue } from './secret-value.js';
import { CURRENT, PENDING, PREVIOUS } from './stages.js';
import { ValueCipher } from './value-cipher.js';
import { VersionRowService } from './version-row.service.js';

export interface NewVersion {
  versionId: string;
  value: SecretValue;
  stages?: string[];
}

@Injectable()
export class VersionService {
  constructor(
    private readonly secrets: SecretRowService,
    private readonly repository: VersionRowService,
    private readonly cipher: ValueCipher,
  ) {}

  async put(secret: Secret, version: NewVersion, context: RequestContext): Promise<Secret> {
    const { versionId, value, stages = [CURRENT] } = version;
    if (await this.isRepeat(secret, version, context)) {
      return secret;
    }
    await this.repository.save(secret, versionId, await this.cipher.seal(secret, versionId, value, context));
    const labels = secret.stages.current === undefined ? [...stages, CURRENT] : stages;
    const updated = await this.secrets.update(secret, { stages: secret.stages.movedTo(versionId, labels) });
    await this.repository.prune(updated);
    return updated;
  }

  /** Whether the version is there already. Refuses an id that has another value. */
  async isRepeat(secret: Secret, { versionId, value }: NewVersion, context: RequestContext): Promise<boolean> {
    const version = await this.repository.find(secret, versionId);
    const stored = version && (await this.cipher.open(version, context));
    if (stored && !isDeepStrictEqual(stored, value)) {
      throw errors.tokenInUse(versionId, secret.arn);
    }
    return stored !== undefined;
  }

  async moveStage(secret: Secret, move: Valid<UpdateSecretVersionStageRequest>): Promise<Secret> {
    const { VersionStage: stage, MoveToVersionId: target } = move;
    assertMovable(move, secret.stages.holderOf(stage));
    if (target === undefined) {
      return this.secrets.update(secret, { stages: secret.stages.without(stage) });
    }
    const version = await this.repository.find(secret, target);
    if (!version || (stage === CURRENT && !version.sealed)) {
      throw errors.versionNotFound(target);
    }
    return this.secrets.update(secret, { stages: secret.stages.movedTo(target, [stage]) });
  }

  /** Under the secret's new key. A version whose old key is unusable stays as it is. */
  async reEncrypt(secret: Secret, context: RequestContext): Promise<void> {
    for (const versionId of new Set(
      [CURRENT, PENDING, PREVIOUS].flatMap((stage) => secret.stages.holderOf(stage) ?? []),
    )) {
      const value = await this.readIfPossible(secret, versionId, context);
      if (value) {
        await this.repository.save(secret, versionId, await this.cipher.seal(secret, versionId, value, context));
      }
    }
  }

  /** Gives `replica` the labelled versions of `primary` that it lacks. */
  async copy(primary: Secret, replica: Secret, context: RequestContext): Promise<void> {
    for (const versionId of primary.stages.versionIds) {
      const version = await this.repository.find(primary, versionId);
      if (!version || (await this.repository.find(replica, versionId))?.sealed) {
        continue;
      }
      const value = await this.cipher.open(version, context);
      const content = value && (await this.cipher.seal(replica, versionId, value, context));
      await this.repository.save(replica, versionId, { ...content, createdAt: version.createdAt });
    }
  }

  async list(secret: Secret, request: ListSecretVersionIdsRequest): Promise<Page<SecretVersionsListEntry>> {
    const { items, nextToken } = await this.repository.list(secret, request);
    const entries = items.map(({ versionId, createdAt, accessedAt, kmsKeyId, sealed }) => ({
      VersionId: versionId,
      VersionStages: secret.stages.of(versionId),
      CreatedDate: createdAt,
      LastAccessedDate: accessedAt ?? undefined,
      KmsKeyIds: sealed ? [kmsKeyId ?? 'DefaultEncryptionKey'] : undefined,
    }));
    return { items: entries, nextToken };
  }

  private async readIfPossible(
    secret: Secret,
    versionId: string,
    context: RequestContext,
  ): Promise<SecretValue | undefined> {
    const version = await this.repository.find(secret, versionId);
    try {
      return version && (await this.cipher.open(version, context));
    } catch (error) {
      if (!isServiceError(error)) {
        throw error;
      }
      remark(context, `Version ${versionId} keeps its old key. ${error.message}`);
      return undefined;
    }
  }
}

function assertMovable(
  {
    VersionStage: stage,
    MoveToVersionId: target,
    RemoveFromVersionId: source,
  }: UpdateSecretVersionStageRequest & { VersionStage: string },
  holder: string | undefined,
): void {
  if (target === undefined && source === undefined) {
    throw errors.invalidParameter('You must specify MoveToVersionId, RemoveFromVersionId, or both.');
  }
  if (target === undefined && stage === CURRENT) {
    throw errors.invalidParameter(
      'You can only move staging label AWSCURRENT to a different secret version. It can’t be completely removed.',
    );
  }
  if (source === undefined && holder !== undefined && holder !== target) {
    throw errors.invalidParameter(
      `The parameter RemoveFromVersionId can't be empty. Staging label ${stage} is currently attached to version ${holder}, so you must explicitly reference that version in RemoveFromVersionId.`,
    );
  }
  if (source !== undefined && source !== holder) {
    throw errors.invalidParameter(
      `Staging label ${stage} isn't attached to version ${source}, which RemoveFromVersionId names.`,
    );
  }
}
