import type { CreateGrantRequest, GrantListEntry, GrantOperation, KeyUsageType } from '@aws-sdk/client-kms';
import type { KmsGrant } from '../../../generated/prisma/client.js';
import type { Valid } from '../../../runtime/index.js';
import { isKeyPair } from '../cryptography/key-specs.js';
import { Key } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';

export type GrantTerms = Pick<
  GrantListEntry,
  | 'GranteePrincipal'
  | 'GranteeServicePrincipal'
  | 'RetiringPrincipal'
  | 'RetiringServicePrincipal'
  | 'Operations'
  | 'Constraints'
>;

const ON_EVERY_KEY: GrantOperation[] = ['CreateGrant', 'RetireGrant', 'DescribeKey'];
const ON_SYMMETRIC_KEYS: GrantOperation[] = [
  'GenerateDataKey',
  'GenerateDataKeyWithoutPlaintext',
  'GenerateDataKeyPair',
  'GenerateDataKeyPairWithoutPlaintext',
];
const BY_USAGE: Record<KeyUsageType, GrantOperation[]> = {
  ENCRYPT_DECRYPT: ['Decrypt', 'Encrypt', 'ReEncryptFrom', 'ReEncryptTo'],
  SIGN_VERIFY: ['Sign', 'Verify'],
  GENERATE_VERIFY_MAC: ['GenerateMac', 'VerifyMac'],
  KEY_AGREEMENT: ['DeriveSharedSecret'],
  ENCAPSULATE_DECAPSULATE: ['Encapsulate', 'Decapsulate'],
};

export const GRANT_OPERATIONS = [
  ...Object.values(BY_USAGE).flat(),
  ...ON_SYMMETRIC_KEYS,
  'GetPublicKey',
  ...ON_EVERY_KEY,
];

function operationsOn(key: Key): string[] {
  const ofType = key.isSymmetric ? ON_SYMMETRIC_KEYS : [];
  return [...ON_EVERY_KEY, ...BY_USAGE[key.usage], ...(isKeyPair(key.spec) ? ['GetPublicKey'] : ofType)];
}

function assertPrincipals(request: CreateGrantRequest): void {
  const { GranteePrincipal, GranteeServicePrincipal, RetiringPrincipal, RetiringServicePrincipal } = request;
  if (!GranteePrincipal === !GranteeServicePrincipal) {
    throw errors.validationError('You must specify either GranteePrincipal or GranteeServicePrincipal, but not both.');
  }
  if (RetiringPrincipal && RetiringServicePrincipal) {
    throw errors.validationError('You can specify either RetiringPrincipal or RetiringServicePrincipal, but not both.');
  }
  if (GranteeServicePrincipal && !(request.Constraints?.SourceArn && (RetiringPrincipal ?? RetiringServicePrincipal))) {
    throw errors.validationError('A GranteeServicePrincipal needs a SourceArn constraint and a retiring principal.');
  }
}

export function grantTermsOf(key: Key, request: Valid<CreateGrantRequest>): GrantTerms {
  assertPrincipals(request);
  const {
    GranteePrincipal,
    GranteeServicePrincipal,
    RetiringPrincipal,
    RetiringServicePrincipal,
    Operations,
    Constraints,
  } = request;
  const supported = operationsOn(key);
  const unsupported = Operations.find((operation) => !supported.includes(operation));
  if (unsupported) {
    throw errors.validationError(`The grant operation ${unsupported} is not supported on ${key.arn}.`);
  }
  if (!key.isSymmetric && (Constraints?.EncryptionContextEquals ?? Constraints?.EncryptionContextSubset)) {
    throw errors.validationError('Encryption context constraints are valid only for symmetric encryption keys.');
  }
  return {
    GranteePrincipal,
    GranteeServicePrincipal,
    RetiringPrincipal,
    RetiringServicePrincipal,
    Operations,
    Constraints,
  };
}

export function describeGrant(grant: KmsGrant): GrantListEntry {
  return {
    KeyId: grant.keyArn,
    GrantId: grant.grantId,
    Name: grant.name ?? '',
    CreationDate: grant.createdAt,
    IssuingAccount: grant.issuingAccount,
    ...(JSON.parse(grant.terms) as GrantTerms),
  };
}
