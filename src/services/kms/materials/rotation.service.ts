import type { RotationsListEntry, RotationType } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { numericKey, pageOf, type Page } from '../../../conventions/index.js';
import { Clock, DAY } from '../../../platform/index.js';
import { unsupportedOperation } from '../../../runtime/index.js';
import { KeyRowService } from '../keys/key-row.service.js';
import { expiryOf, Key, newMaterialVersion, type MaterialVersion } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';
import { pageRequest, type Paging } from '../kms.paging.js';

export const DEFAULT_ROTATION_DAYS = 365;
const MAX_ON_DEMAND_ROTATIONS = 25;

/** Rotation belongs to a multi-Region set as a whole, and its primary key drives it. */
@Injectable()
export class RotationService {
  constructor(
    private readonly repository: KeyRowService,
    private readonly clock: Clock,
  ) {}

  async enable(key: Key, days = key.row.rotationPeriodDays ?? DEFAULT_ROTATION_DAYS): Promise<void> {
    assertSchedulable(key);
    if (days !== key.row.rotationPeriodDays) {
      await this.setSchedule(key, days);
    }
  }

  async disable(key: Key): Promise<void> {
    assertSchedulable(key);
    await this.setSchedule(key, null);
  }

  async rotateOnDemand(key: Key): Promise<void> {
    assertRotatable(key);
    if (key.versions.filter(({ rotationType }) => rotationType === 'ON_DEMAND').length >= MAX_ON_DEMAND_ROTATIONS) {
      throw errors.limitExceeded(`The on-demand rotations limit has been reached for the given keyId.`);
    }
    await this.rotate(key, 'ON_DEMAND');
  }

  async rotateOnSchedule(arn: string): Promise<void> {
    const key = await this.repository.find(arn);
    if (key?.row.rotationPeriodDays) {
      await this.rotate(key, 'AUTOMATIC');
      await this.setSchedule(key, key.row.rotationPeriodDays);
    }
  }

  async list(key: Key, includesAll: boolean, paging: Paging): Promise<Page<RotationsListEntry>> {
    if (includesAll && !key.isSymmetric) {
      throw unsupportedOperation(`${key.arn} does not support key rotation.`);
    }
    const isReady = hasPendingMaterial(await this.repository.relatedTo(key));
    const listed = [...key.versions.entries()].filter(([, { rotatedAt }]) => includesAll || rotatedAt !== undefined);
    const { items, nextToken } = await pageOf(pageRequest(paging, 100), ([index]) => numericKey(index), listed);
    return { items: items.map(([, version]) => describeVersion(key, version, isReady)), nextToken };
  }

  private async rotate(primary: Key, rotationType: RotationType): Promise<void> {
    const related = await this.repository.relatedTo(primary);
    if (primary.isImported && !hasPendingMaterial(related)) {
      throw errors.noMaterialPending(primary.arn);
    }
    const generated: MaterialVersion[] = primary.isImported
      ? []
      : [{ ...newMaterialVersion(primary.id, randomBytes(32)), state: 'PENDING_ROTATION' }];
    const rotation = { state: 'CURRENT', rotatedAt: this.clock.now(), rotationType } as const;
    for (const key of related) {
      const versions = [...key.versions, ...generated].map((version): MaterialVersion =>
        version.state === 'PENDING_ROTATION' ? { ...version, ...rotation } : { ...version, state: 'NON_CURRENT' },
      );
      await this.repository.update(key, { versions });
    }
  }

  private async setSchedule(primary: Key, rotationPeriodDays: number | null): Promise<void> {
    const nextRotationAt = rotationPeriodDays === null ? null : new Date(this.clock.now() + rotationPeriodDays * DAY);
    for (const key of await this.repository.relatedTo(primary)) {
      await this.repository.update(key, { rotationPeriodDays, nextRotationAt });
    }
  }
}

function hasPendingMaterial(related: Key[]): boolean {
  return related.every(({ versions }) => versions.some(({ state, bytes }) => state === 'PENDING_ROTATION' && bytes));
}

function assertRotatable(key: Key): void {
  if (!key.isSymmetric) {
    throw errors.wrongSpec();
  }
  if (key.isReplica) {
    throw unsupportedOperation(`${key.arn} is a replica key. Rotation is set on the primary key.`);
  }
  key.assertEnabled();
}

function assertSchedulable(key: Key): void {
  if (key.isImported) {
    throw errors.wrongOrigin(key.arn, key.row.origin);
  }
  assertRotatable(key);
}

function describeVersion(key: Key, version: MaterialVersion, isReadyToRotate: boolean): RotationsListEntry {
  const awaitsReplicas = version.state === 'PENDING_ROTATION' && !isReadyToRotate;
  const entry: RotationsListEntry = {
    KeyId: key.arn,
    KeyMaterialId: version.id,
    KeyMaterialState: awaitsReplicas ? 'PENDING_MULTI_REGION_IMPORT_AND_ROTATION' : version.state,
    RotationDate: version.rotatedAt === undefined ? undefined : new Date(version.rotatedAt),
    RotationType: version.rotationType,
  };
  if (!key.isImported) {
    return entry;
  }
  const ImportState = version.bytes === undefined ? 'PENDING_IMPORT' : 'IMPORTED';
  return { ...entry, ...expiryOf(version), ImportState, KeyMaterialDescription: version.description };
}
