import type { RotateSecretRequest } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { remark, type RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { Scheduler, type Valid } from '../../../runtime/index.js';
import { ReplicaService } from '../replicas/replica.service.js';
import { ROTATE_SECRET, SecretRowService, timerOf, type SecretChanges } from '../secrets/secret-row.service.js';
import { Secret, type Rotation } from '../secrets/secret.entity.js';
import * as errors from '../secretsmanager.errors.js';
import { PENDING } from '../versions/stages.js';
import { VersionRowService } from '../versions/version-row.service.js';
import { nextRotation } from './schedule.js';

/** Keeps the schedule and begins each rotation. No function is invoked: the user's own code finishes it. */
@Injectable()
export class RotationService {
  constructor(
    private readonly repository: SecretRowService,
    private readonly versions: VersionRowService,
    private readonly replicas: ReplicaService,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  /** Resolves to the id of the pending version, if it made one. */
  async rotate(
    secret: Secret,
    request: Valid<RotateSecretRequest>,
    context: RequestContext,
  ): Promise<string | undefined> {
    const { ClientRequestToken: versionId = randomUUID(), RotateImmediately = true } = request;
    secret.assertOwnsItsValue();
    const settings = settingsAfter(request, secret.rotation);
    const nextAt = nextRotation(settings.RotationRules, this.clock.now());
    const rotation = { ...secret.rotation, enabled: true, settings, nextAt };
    if (!RotateImmediately || versionId === rotation.versionId) {
      await this.save(secret, { rotation }, context);
      return RotateImmediately ? versionId : undefined;
    }
    if (await this.isUnderWay(secret)) {
      throw errors.invalidRequest("A previous rotation isn't complete. That rotation will be reattempted.");
    }
    if (await this.versions.find(secret, versionId)) {
      throw errors.tokenInUse(versionId, secret.arn);
    }
    await this.begin(secret, { ...rotation, versionId }, context);
    return versionId;
  }

  async rotateOnSchedule(arn: string, context: RequestContext): Promise<void> {
    const secret = await this.repository.find(arn);
    if (!secret?.rotation?.enabled || secret.row.deletedAt) {
      return;
    }
    const rotation = {
      ...secret.rotation,
      nextAt: nextRotation(secret.rotation.settings.RotationRules, this.clock.now()),
    };
    await (unfinishedVersionOf(secret) === undefined
      ? this.begin(secret, { ...rotation, versionId: randomUUID() }, context)
      : this.save(secret, { rotation }, context));
  }

  /** Resolves to the id of the version that it leaves pending. */
  async cancel(secret: Secret, context: RequestContext): Promise<string | undefined> {
    if (!secret.rotation) {
      throw errors.invalidRequest("You tried to cancel the rotation of a secret for which rotation isn't configured.");
    }
    await this.save(secret, { rotation: { ...secret.rotation, enabled: false, nextAt: undefined } }, context);
    return unfinishedVersionOf(secret);
  }

  /** A new current value finishes a rotation, and restarts a schedule that counts days. */
  async noteNewValue(secret: Secret): Promise<Secret> {
    const { rotation } = secret;
    if (!rotation?.enabled) {
      return secret;
    }
    const { RotationRules } = rotation.settings;
    const lastAt = secret.stages.current === rotation.versionId ? this.clock.now() : rotation.lastAt;
    const nextAt = RotationRules?.AutomaticallyAfterDays
      ? nextRotation(RotationRules, this.clock.now())
      : rotation.nextAt;
    return this.arm(await this.repository.update(secret, { rotation: { ...rotation, lastAt, nextAt } }));
  }

  async arm(secret: Secret): Promise<Secret> {
    await this.scheduler.setOrCancel(timerOf(secret, ROTATE_SECRET), secret.rotation?.nextAt);
    return secret;
  }

  /** A pending version without a value blocks nothing: with no function to invoke, it may stay so for ever. */
  private async isUnderWay(secret: Secret): Promise<boolean> {
    const versionId = unfinishedVersionOf(secret);
    return versionId !== undefined && Boolean((await this.versions.find(secret, versionId))?.sealed);
  }

  private async begin(
    secret: Secret,
    rotation: Rotation & { versionId: string },
    context: RequestContext,
  ): Promise<void> {
    await this.versions.save(secret, rotation.versionId, { sealed: null });
    await this.save(secret, { rotation, stages: secret.stages.movedTo(rotation.versionId, [PENDING]) }, context);
    remark(context, `No rotation function is invoked. Version ${rotation.versionId} is pending.`);
  }

  private async save(secret: Secret, changes: SecretChanges, context: RequestContext): Promise<void> {
    await this.replicas.sync(await this.arm(await this.repository.update(secret, changes)), context);
  }
}

function unfinishedVersionOf({ stages }: Secret): string | undefined {
  const pending = stages.holderOf(PENDING);
  return pending === stages.current ? undefined : pending;
}

function settingsAfter(request: RotateSecretRequest, rotation: Rotation | undefined): Rotation['settings'] {
  const earlier = rotation?.settings ?? {};
  const {
    RotationLambdaARN = earlier.RotationLambdaARN,
    RotationRules = earlier.RotationRules,
    ExternalSecretRotationMetadata = earlier.ExternalSecretRotationMetadata,
    ExternalSecretRotationRoleArn = earlier.ExternalSecretRotationRoleArn,
  } = request;
  if (!RotationLambdaARN && !ExternalSecretRotationRoleArn) {
    throw errors.invalidRequest('No Lambda rotation function ARN is associated with this secret.');
  }
  return { RotationLambdaARN, RotationRules, ExternalSecretRotationMetadata, ExternalSecretRotationRoleArn };
}
