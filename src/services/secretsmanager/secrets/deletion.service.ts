import type { DeleteSecretRequest, DeleteSecretResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock, DAY } from '../../../platform/index.js';
import { Scheduler, type Valid } from '../../../runtime/index.js';
import { isAssociated } from '../replicas/cross-account-link.js';
import { RotationService } from '../rotation/rotation.service.js';
import * as errors from '../secretsmanager.errors.js';
import { SecretDirectory } from './secret-directory.js';
import { DELETE_SECRET, SecretRowService, timerOf } from './secret-row.service.js';
import { Secret } from './secret.entity.js';

const [MIN_WINDOW_DAYS, MAX_WINDOW_DAYS] = [7, 30];

@Injectable()
export class DeletionService {
  constructor(
    private readonly directory: SecretDirectory,
    private readonly repository: SecretRowService,
    private readonly rotation: RotationService,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  async delete(request: Valid<DeleteSecretRequest>, context: RequestContext): Promise<DeleteSecretResponse> {
    const { SecretId, ForceDeleteWithoutRecovery: isForced, RecoveryWindowInDays: days = MAX_WINDOW_DAYS } = request;
    if (days < MIN_WINDOW_DAYS || days > MAX_WINDOW_DAYS) {
      throw errors.invalidParameter('The RecoveryWindowInDays value must be between 7 and 30 days (inclusive).');
    }
    if (isForced && request.RecoveryWindowInDays !== undefined) {
      throw errors.invalidParameter(
        "You can't use ForceDeleteWithoutRecovery in conjunction with RecoveryWindowInDays.",
      );
    }
    const now = this.clock.date();
    if (isForced && !(await this.directory.find(SecretId, context))) {
      return { ARN: context.notes.resource, Name: SecretId, DeletionDate: now };
    }

    const secret = await this.directory.primary(SecretId, context);
    assertUnlinked(secret);
    if (isForced) {
      await this.repository.remove(secret);
      return { ...secret.identity, DeletionDate: now };
    }
    secret.assertNotDeleted();
    const dueAt = now.getTime() + days * DAY;
    await this.repository.update(secret, { deletedAt: now });
    await this.scheduler.set({ ...timerOf(secret, DELETE_SECRET), dueAt });
    return { ...secret.identity, DeletionDate: new Date(dueAt) };
  }

  async restore(secret: Secret): Promise<void> {
    await this.scheduler.cancel(timerOf(secret, DELETE_SECRET));
    await this.rotation.arm(await this.repository.update(secret, { deletedAt: null }));
  }

  async complete(arn: string): Promise<void> {
    const secret = await this.repository.find(arn);
    if (secret?.row.deletedAt) {
      await this.repository.remove(secret);
    }
  }
}

function assertUnlinked({ arn, replication }: Secret): void {
  const { ReplicationStatus, CrossAccountReplicas, CrossAccountPrimary } = replication;
  if (ReplicationStatus) {
    const regions = ReplicationStatus.map(({ Region }) => Region).join(', ');
    throw errors.invalidParameter(`You can't delete secret ${arn} that still has replica regions [${regions}]`);
  }
  if (CrossAccountReplicas ?? isAssociated(CrossAccountPrimary)) {
    throw errors.invalidRequest(`You can't delete secret ${arn} until its cross-account replication is disassociated.`);
  }
}
