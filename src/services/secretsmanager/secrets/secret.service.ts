import type {
  CreateSecretRequest,
  CreateSecretResponse,
  UpdateSecretRequest,
  UpdateSecretVersionStageRequest,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import { randomInt, randomUUID } from 'node:crypto';
import { CUSTOM_ID_TAG, TagSet, type RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { linkToPrimary } from '../replicas/cross-account-link.js';
import { ReplicaService } from '../replicas/replica.service.js';
import { RotationService } from '../rotation/rotation.service.js';
import * as errors from '../secretsmanager.errors.js';
import { assertValidName } from '../secretsmanager.schemas.js';
import { valueOf, type SecretValue } from '../versions/secret-value.js';
import { VersionService, type NewVersion } from '../versions/version.service.js';
import { SecretRowService, type SecretChanges } from './secret-row.service.js';
import { withTags } from './secret-tags.js';
import { Secret, secretArn } from './secret.entity.js';

const SUFFIX_CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

/** Each change ends by bringing the secret's replicas up to date. */
@Injectable()
export class SecretService {
  constructor(
    private readonly repository: SecretRowService,
    private readonly versions: VersionService,
    private readonly rotation: RotationService,
    private readonly replicas: ReplicaService,
  ) {}

  async create(request: Valid<CreateSecretRequest>, context: RequestContext): Promise<CreateSecretResponse> {
    const { Name: name, AddReplicaRegions, ClientRequestToken = randomUUID() } = request;
    const { accountId, region } = context;
    assertValidName(name);
    const value = valueOf(request);
    const existing = await this.repository.findByName(context, name);
    if (existing) {
      context.notes.resource = existing.arn;
      return this.repeatCreation(existing, ClientRequestToken, value, context);
    }

    const tags = withTags(TagSet.EMPTY, request.Tags ?? [], context);
    const arn = secretArn(context, `${name}-${suffixOf(tags)}`);
    context.notes.resource = arn;
    const empty = await this.repository.insert({
      arn,
      accountId,
      region,
      name,
      ...settingsOf(request),
      tags: tags.size > 0 ? tags.toColumn() : null,
      replication: linkToPrimary(request, context),
    });
    const filled = value ? await this.versions.put(empty, { versionId: ClientRequestToken, value }, context) : empty;
    const secret = AddReplicaRegions
      ? await this.replicas.addRegions(filled, { ...request, AddReplicaRegions }, context)
      : filled;
    return {
      ...secret.identity,
      VersionId: value && ClientRequestToken,
      ReplicationStatus: secret.replication.ReplicationStatus,
    };
  }

  async update(
    secret: Secret,
    request: Valid<UpdateSecretRequest>,
    context: RequestContext,
  ): Promise<string | undefined> {
    const { ClientRequestToken: versionId = randomUUID() } = request;
    const value = valueOf(request);
    const updated = await this.repository.update(secret, settingsOf(request));
    if (updated.row.kmsKeyId !== secret.row.kmsKeyId) {
      await this.versions.reEncrypt(updated, context);
    }
    await (value ? this.putValue(updated, { versionId, value }, context) : this.replicas.sync(updated, context));
    return value && versionId;
  }

  async putValue(secret: Secret, version: NewVersion, context: RequestContext): Promise<Secret> {
    secret.assertOwnsItsValue();
    return this.staged(secret, await this.versions.put(secret, version, context), context);
  }

  async moveStage(
    secret: Secret,
    move: Valid<UpdateSecretVersionStageRequest>,
    context: RequestContext,
  ): Promise<void> {
    secret.assertOwnsItsValue();
    await this.staged(secret, await this.versions.moveStage(secret, move), context);
  }

  async setTags(secret: Secret, tags: TagSet, context: RequestContext): Promise<void> {
    await this.replicas.sync(await this.repository.update(secret, { tags: tags.toColumn() }), context);
  }

  async setPolicy(secret: Secret, policy: string | null, context: RequestContext): Promise<void> {
    await this.replicas.sync(await this.repository.update(secret, { policy }), context);
  }

  private async staged(before: Secret, after: Secret, context: RequestContext): Promise<Secret> {
    const isRotated = before.stages.current !== after.stages.current;
    return this.replicas.sync(isRotated ? await this.rotation.noteNewValue(after) : after, context);
  }

  private async repeatCreation(
    secret: Secret,
    token: string,
    value: SecretValue | undefined,
    context: RequestContext,
  ): Promise<CreateSecretResponse> {
    if (secret.row.deletedAt) {
      throw errors.nameAwaitsDeletion();
    }
    if (!value || !(await this.versions.isRepeat(secret, { versionId: token, value }, context))) {
      throw errors.secretExists(secret.name);
    }
    return { ...secret.identity, VersionId: token, ReplicationStatus: secret.replication.ReplicationStatus };
  }
}

/** An empty string clears a setting. */
function settingsOf({
  Description,
  KmsKeyId,
  Type,
}: Pick<UpdateSecretRequest, 'Description' | 'KmsKeyId' | 'Type'>): SecretChanges {
  const cleared = (setting: string | undefined): string | null | undefined => (setting === '' ? null : setting);
  return { description: cleared(Description), type: cleared(Type), kmsKeyId: cleared(KmsKeyId) };
}

function suffixOf(tags: TagSet): string {
  const random = Array.from({ length: 6 }, () => SUFFIX_CHARACTERS.charAt(randomInt(SUFFIX_CHARACTERS.length)));
  const suffix = tags.get(CUSTOM_ID_TAG) ?? random.join('');
  if (!/^[a-zA-Z0-9]+$/.test(suffix)) {
    throw errors.invalidParameter(`The tag ${CUSTOM_ID_TAG} must consist of letters and digits.`);
  }
  return suffix;
}
