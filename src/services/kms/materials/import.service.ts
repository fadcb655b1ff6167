import type { ImportKeyMaterialRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import { Clock, DAY } from '../../../platform/index.js';
import { unsupportedOperation, type Valid } from '../../../runtime/index.js';
import { KeyRowService } from '../keys/key-row.service.js';
import { isComplete, Key, newMaterialVersion, type MaterialVersion } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';
import { assertImportable, ImportTokenService } from './import-token.service.js';

const MAX_VALIDITY_MS = 365 * DAY;

/** What stays known of material that is gone, so that only the same can be imported again. */
export function withoutMaterial({ bytes, validTo, ...known }: MaterialVersion): MaterialVersion {
  return known;
}

@Injectable()
export class ImportService {
  constructor(
    private readonly repository: KeyRowService,
    private readonly tokens: ImportTokenService,
    private readonly clock: Clock,
  ) {}

  /** Resolves to the material's id. */
  async import(key: Key, request: Valid<ImportKeyMaterialRequest>): Promise<string> {
    assertImportable(key);
    const validTo = this.validToOf(request);
    const isNew = isNewMaterial(key, request);
    const version = newMaterialVersion(
      key.id,
      await this.tokens.unwrap(key, request.ImportToken, request.EncryptedKeyMaterial),
    );
    const known = key.versions.find(({ id }) => id === version.id);
    if (isNew === (known !== undefined) || (request.KeyMaterialId ?? version.id) !== version.id) {
      throw errors.incorrectKeyMaterial(
        isNew
          ? 'The key material is already associated with the KMS key.'
          : 'The key material is not the one that was imported into the KMS key.',
      );
    }

    const description = request.KeyMaterialDescription ?? known?.description;
    if (known) {
      const imported = { ...known, bytes: version.bytes, validTo, description };
      await this.save(
        key,
        key.versions.map((other) => (other === known ? imported : other)),
      );
      return version.id;
    }
    const pending = key.versions.find(({ state }) => state === 'PENDING_ROTATION');
    if (pending) {
      throw errors.materialAlreadyPending(key.arn, version.id, pending.id);
    }

    const added: MaterialVersion = {
      ...version,
      state: key.current ? 'PENDING_ROTATION' : 'CURRENT',
      validTo,
      description,
    };
    for (const related of await this.repository.relatedTo(key)) {
      await this.save(related, [...related.versions, related.arn === key.arn ? added : withoutMaterial(added)]);
    }
    return version.id;
  }

  async delete(key: Key, materialId = key.current?.id): Promise<string | undefined> {
    if (!key.isImported) {
      throw errors.wrongOrigin(key.arn, key.row.origin);
    }
    const version = key.versions.find(({ id }) => id === materialId);
    if (!version && materialId !== undefined) {
      throw errors.notFound(`Key material ${materialId} does not exist for ${key.arn}`);
    }
    if (version?.state !== 'PENDING_ROTATION' || key.isReplica) {
      await this.save(
        key,
        key.versions.map((other) => (other === version ? withoutMaterial(other) : other)),
      );
      return materialId;
    }
    for (const related of await this.repository.relatedTo(key)) {
      await this.save(
        related,
        related.versions.filter(({ id }) => id !== materialId),
      );
    }
    return materialId;
  }

  /** One material at a time: saving the key sets the timer for the next. */
  async expire(arn: string): Promise<void> {
    const key = await this.repository.find(arn);
    const expired = key?.versions.find(({ validTo = Infinity }) => validTo <= this.clock.now());
    if (key && expired) {
      await this.delete(key, expired.id);
    }
  }

  private async save(key: Key, versions: MaterialVersion[]): Promise<void> {
    const usableState = key.state === 'Disabled' ? 'Disabled' : 'Enabled';
    const state = isComplete(versions) ? usableState : 'PendingImport';
    await this.repository.update(key, { versions, state: key.isPendingDeletion ? key.state : state });
  }

  private validToOf({
    ExpirationModel = 'KEY_MATERIAL_EXPIRES',
    ValidTo,
  }: ImportKeyMaterialRequest): number | undefined {
    if ((ExpirationModel === 'KEY_MATERIAL_EXPIRES') !== (ValidTo !== undefined)) {
      throw errors.validationError(
        `A validTo date ${ValidTo ? 'cannot' : 'must'} be set if the ExpirationModel is ${ExpirationModel}`,
      );
    }
    const validTo = ValidTo?.getTime();
    if (validTo !== undefined && (validTo <= this.clock.now() || validTo > this.clock.now() + MAX_VALIDITY_MS)) {
      throw errors.validationError('ValidTo must be in the future, and at most 365 days from now');
    }
    return validTo;
  }
}

function isNewMaterial(
  key: Key,
  { ImportType, KeyMaterialId, KeyMaterialDescription }: ImportKeyMaterialRequest,
): boolean {
  if (!key.isSymmetric && (ImportType ?? KeyMaterialId ?? KeyMaterialDescription) !== undefined) {
    throw errors.validationError(
      'ImportType, KeyMaterialId and KeyMaterialDescription are valid only for symmetric encryption keys.',
    );
  }
  if (ImportType ? ImportType === 'EXISTING_KEY_MATERIAL' : key.current) {
    return false;
  }
  if (KeyMaterialId !== undefined) {
    throw errors.validationError('You cannot specify a KeyMaterialId with the ImportType NEW_KEY_MATERIAL.');
  }
  if (key.isReplica) {
    throw unsupportedOperation(`${key.arn} is a replica key. Import new key material into the primary key first.`);
  }

  return true;
}
