import type {
  CustomerMasterKeySpec,
  KeyManagerType,
  KeyMetadata,
  KeyState,
  KeyUsageType,
  MultiRegionConfiguration,
  MultiRegionKey,
  OriginType,
  RotationType,
} from '@aws-sdk/client-kms';
import { createHash } from 'node:crypto';
import { regionalArn, TagSet, type Scope } from '../../../conventions/index.js';
import type { KmsKey } from '../../../generated/prisma/client.js';
import { KeyMaterial } from '../cryptography/key-material.js';
import { specNamed, type KeySpecification } from '../cryptography/key-specs.js';
import * as errors from '../kms.errors.js';

/** One key material of a key, as stored. */
export interface MaterialVersion {
  id: string;
  state: 'CURRENT' | 'NON_CURRENT' | 'PENDING_ROTATION';
  /** Base64. Missing while imported material is deleted, expired or still to come. */
  bytes?: string;
  description?: string;
  validTo?: number;
  rotatedAt?: number;
  rotationType?: RotationType;
}

type AlgorithmLists = Pick<
  KeyMetadata,
  'EncryptionAlgorithms' | 'SigningAlgorithms' | 'KeyAgreementAlgorithms' | 'MacAlgorithms' | 'EncapsulationAlgorithms'
>;

const ALGORITHM_LISTS: Record<KeyUsageType, keyof AlgorithmLists> = {
  ENCRYPT_DECRYPT: 'EncryptionAlgorithms',
  SIGN_VERIFY: 'SigningAlgorithms',
  KEY_AGREEMENT: 'KeyAgreementAlgorithms',
  GENERATE_VERIFY_MAC: 'MacAlgorithms',
  ENCAPSULATE_DECAPSULATE: 'EncapsulationAlgorithms',
};

export const keyArn = (scope: Scope, keyId: string): string => regionalArn('kms', scope, `key/${keyId}`);

export function newMaterialVersion(keyId: string, bytes: Buffer): MaterialVersion {
  const id = createHash('sha256').update(keyId).update(bytes).digest('hex');
  return { id, state: 'CURRENT', bytes: bytes.toString('base64') };
}

/** Whether a key has all the material that it may have encrypted with. */
export function isComplete(versions: readonly MaterialVersion[]): boolean {
  return (
    versions.length > 0 && versions.every(({ state, bytes }) => bytes !== undefined || state === 'PENDING_ROTATION')
  );
}

export function expiryOf({ bytes, validTo }: MaterialVersion): Pick<KeyMetadata, 'ExpirationModel' | 'ValidTo'> {
  if (validTo !== undefined) {
    return { ExpirationModel: 'KEY_MATERIAL_EXPIRES', ValidTo: new Date(validTo) };
  }
  return bytes === undefined ? {} : { ExpirationModel: 'KEY_MATERIAL_DOES_NOT_EXPIRE' };
}

export class Key {
  readonly id: string;
  readonly arn: string;
  readonly spec: KeySpecification;
  readonly usage: KeyUsageType;
  readonly state: KeyState;
  readonly versions: readonly MaterialVersion[];
  readonly current: MaterialVersion | undefined;
  private readonly materials = new Map<string, KeyMaterial>();

  constructor(readonly row: KmsKey) {
    this.id = row.keyId;
    this.arn = row.arn;
    this.spec = specNamed(row.spec);
    this.usage = row.usage as KeyUsageType;
    this.state = row.state as KeyState;
    this.versions = JSON.parse(row.materials) as MaterialVersion[];
    this.current = this.versions.find(({ state }) => state === 'CURRENT');
    for (const { id, bytes } of this.versions) {
      if (bytes !== undefined) {
        this.materials.set(id, new KeyMaterial(this.spec, Buffer.from(bytes, 'base64')));
      }
    }
  }

  get tags(): TagSet {
    return TagSet.parse(this.row.tags);
  }

  get isSymmetric(): boolean {
    return this.spec.family === 'symmetric';
  }

  get isImported(): boolean {
    return this.row.origin === 'EXTERNAL';
  }

  get isReplica(): boolean {
    return this.row.primaryRegion !== null && this.row.primaryRegion !== this.row.region;
  }

  get isPendingDeletion(): boolean {
    return this.state === 'PendingDeletion' || this.state === 'PendingReplicaDeletion';
  }

  get algorithms(): string[] {
    return this.spec.algorithms[this.usage] ?? [];
  }

  /** KMS shows the ids of symmetric keys' material only. */
  get currentMaterialId(): string | undefined {
    return this.isSymmetric ? this.current?.id : undefined;
  }

  material(id = this.current?.id ?? ''): KeyMaterial {
    const material = this.materials.get(id);
    if (!material) {
      throw errors.invalidCiphertext();
    }
    return material;
  }

  assertNotPendingDeletion(): void {
    if (this.isPendingDeletion) {
      throw errors.invalidState(
        this.arn,
        this.state === 'PendingDeletion' ? 'is pending deletion' : 'is pending replica deletion',
      );
    }
  }

  assertEnabledOrDisabled(): void {
    this.assertNotPendingDeletion();
    if (this.state === 'PendingImport') {
      throw errors.invalidState(this.arn, 'is pending import');
    }
  }

  assertEnabled(): void {
    this.assertEnabledOrDisabled();
    if (this.state === 'Disabled') {
      throw errors.keyDisabled(this.arn);
    }
  }

  assertCanPerform(action: string, usage: KeyUsageType, algorithm: string): void {
    this.assertEnabled();
    if (usage !== this.usage) {
      throw errors.invalidKeyUsage(`${this.arn} key usage is ${this.usage} which is not valid for ${action}.`);
    }
    if (!this.algorithms.includes(algorithm)) {
      throw errors.invalidKeyUsage(`Algorithm ${algorithm} is incompatible with key spec ${this.spec.name}.`);
    }
  }

  describeCapabilities(): AlgorithmLists & Pick<KeyMetadata, 'KeySpec' | 'CustomerMasterKeySpec' | 'KeyUsage'> {
    return {
      KeySpec: this.spec.name,
      CustomerMasterKeySpec: this.spec.name as CustomerMasterKeySpec,
      KeyUsage: this.usage,
      [ALGORITHM_LISTS[this.usage]]: this.algorithms,
    };
  }

  /** `related` are the keys of its multi-Region set, itself among them. */
  describe(related: Key[]): KeyMetadata {
    const { row } = this;
    return {
      AWSAccountId: row.accountId,
      KeyId: this.id,
      Arn: this.arn,
      CreationDate: row.createdAt,
      Enabled: this.state === 'Enabled',
      Description: row.description,
      KeyState: this.state,
      DeletionDate: row.deletionAt ?? undefined,
      PendingDeletionWindowInDays:
        this.state === 'PendingReplicaDeletion' ? (row.deletionWindowDays ?? undefined) : undefined,
      Origin: row.origin as OriginType,
      KeyManager: row.manager as KeyManagerType,
      MultiRegion: row.primaryRegion !== null,
      MultiRegionConfiguration: row.primaryRegion === null ? undefined : this.describeRegions(related),
      CurrentKeyMaterialId: this.currentMaterialId,
      ...(this.isImported && this.current ? expiryOf(this.current) : {}),
      ...this.describeCapabilities(),
    };
  }

  private describeRegions(related: Key[]): MultiRegionConfiguration {
    const locate = ({ arn, row }: Key): MultiRegionKey => ({ Arn: arn, Region: row.region });
    return {
      MultiRegionKeyType: this.isReplica ? 'REPLICA' : 'PRIMARY',
      PrimaryKey: related.filter((key) => !key.isReplica).map(locate)[0],
      ReplicaKeys: related.filter((key) => key.isReplica).map(locate),
    };
  }
}
