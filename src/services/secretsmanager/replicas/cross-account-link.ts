import type { CreateSecretRequest, CrossAccountPrimaryType } from '@aws-sdk/client-secrets-manager';
import { parseArn, type Scope } from '../../../conventions/index.js';
import type { Replication } from '../secrets/secret.entity.js';
import * as errors from '../secretsmanager.errors.js';
import { DEFAULT_KEY } from '../versions/value-cipher.js';

export function isAssociated(link: CrossAccountPrimaryType | undefined): boolean {
  return link?.ReplicationStatus === 'InSync' || link?.ReplicationStatus === 'Failed';
}

export function assertInOtherAccount(text: string, { accountId, region }: Scope): void {
  const arn = parseArn(text);
  if (arn?.service !== 'secretsmanager' || arn.region !== region || arn.accountId === accountId) {
    throw errors.invalidParameter(`${text} must be the ARN of a secret in another account and in the same Region.`);
  }
}

/** The replication of a new secret: none, unless it is to be a replica of one in another account. */
export function linkToPrimary(request: CreateSecretRequest, scope: Scope): Replication {
  const { CrossAccountPrimaryARN, KmsKeyId, SecretString, SecretBinary, Description, AddReplicaRegions, Type } =
    request;
  if (CrossAccountPrimaryARN === undefined) {
    return {};
  }
  assertInOtherAccount(CrossAccountPrimaryARN, scope);
  if (!KmsKeyId || KmsKeyId.endsWith(DEFAULT_KEY)) {
    throw errors.invalidParameter('A cross-account replica needs a customer managed key in KmsKeyId.');
  }
  if ((SecretString ?? SecretBinary ?? Description ?? AddReplicaRegions ?? Type) !== undefined) {
    throw errors.invalidParameter(
      "A cross-account replica can't have SecretString, SecretBinary, Description, AddReplicaRegions, or Type.",
    );
  }
  return { CrossAccountPrimary: { PrimarySecretARN: CrossAccountPrimaryARN, ReplicationStatus: 'Pending' } };
}
