import * as errors from './iam.errors.js';

/** AWS's defaults, by the names that its errors use. Sizes count characters other than white space. */
export const QUOTAS = {
  AccessKeysPerUser: 2,
  ACLSizePerRole: 2048,
  CertificatesPerUser: 2,
  ClientIdsPerOpenIdConnectProvider: 100,
  GroupsPerAccount: 300,
  GroupsPerUser: 10,
  InstanceProfilesPerAccount: 1000,
  InstanceSessionsPerInstanceProfile: 1,
  MFADevicesPerUser: 8,
  OpenIdConnectProvidersPerAccount: 100,
  PoliciesPerAccount: 1500,
  PoliciesPerGroup: 10,
  PoliciesPerRole: 20,
  PoliciesPerUser: 10,
  PolicySize: 6144,
  PrivateKeysPerSAMLProvider: 2,
  RolesPerAccount: 1000,
  SAMLProvidersPerAccount: 100,
  ServerCertificatesPerAccount: 20,
  ServiceSpecificCredentialsPerUserPerService: 2,
  SSHPublicKeysPerUser: 5,
  UsersPerAccount: 5000,
  VersionsPerPolicy: 5,
} as const;

export type Quota = keyof typeof QUOTAS;

export function assertWithin(quota: Quota, amount: number): void {
  if (amount > QUOTAS[quota]) {
    throw errors.quotaExceeded(quota, QUOTAS[quota]);
  }
}
