import { Injectable } from '@nestjs/common';
import { Manifests } from '../conventions/index.js';
import { matchesWildcard } from '../policy/index.js';

const GLOBAL_KEYS = `CalledVia CalledViaFirst CalledViaLast CurrentTime EpochTime FederatedProvider MultiFactorAuthAge
    MultiFactorAuthPresent PrincipalAccount PrincipalArn PrincipalIsAWSService PrincipalServiceName
    PrincipalServiceNamesList PrincipalTag/* PrincipalType Referer RequestedRegion RequestTag/* ResourceAccount
    ResourceTag/* SecureTransport SourceAccount SourceArn SourceIdentity SourceIp SourceOwner TagKeys TokenIssueTime
    UserAgent userid username ViaAWSService`;
const WEB_IDENTITY_KEY = /\..*:(aud|sub)$/;

/** The condition keys that requests are given, by prefix. docs/access-control.md lists the same. */
export function knownKeys(manifests: Manifests): [prefix: string, names: string][] {
  return [
    ['aws', GLOBAL_KEYS],
    ...manifests.all.flatMap(([, { access }]) => Object.entries(access?.conditionKeys ?? {})),
  ];
}

@Injectable()
export class KnownKeys {
  private readonly patterns: string[];

  constructor(manifests: Manifests) {
    this.patterns = knownKeys(manifests).flatMap(([prefix, names]) =>
      names.split(/\s+/).map((name) => `${prefix}:${name}`.toLowerCase()),
    );
  }

  has(key: string): boolean {
    return WEB_IDENTITY_KEY.test(key) || this.patterns.some((pattern) => matchesWildcard(pattern, key.toLowerCase()));
  }
}
