import type { ServiceId } from '../platform/index.js';
import { rootArn, type Scope } from './arn.js';
import type { Tag } from './tags.js';

/** What temporary credentials carry besides their identity. Stored as JSON. */
export interface Session {
  /** The role that was assumed, or else the user or root that asked for the credentials. */
  readonly issuerArn: string;
  readonly issuerId: string;
  readonly issuedAt: number;
  /** The inline session policy. With neither this nor `policyArns`, the session has no session policies. */
  readonly policy?: string;
  readonly policyArns: readonly string[];
  readonly tags: readonly Tag[];
  readonly transitiveTagKeys: readonly string[];
  readonly sourceIdentity?: string;
  readonly mfaAuthenticated: boolean;
  /** `provider` is a SAML provider's ARN, or an OIDC issuer without its scheme. */
  readonly federation?: { provider: string; subject: string; audience?: string };
}

export interface Principal {
  readonly kind: 'root' | 'user' | 'assumed-role' | 'federated-user' | 'service' | 'anonymous';
  readonly accountId: string;
  /** For a service, its principal name, such as `sns.amazonaws.com`. */
  readonly arn: string;
  readonly userId: string;
  /** Only for temporary credentials. */
  readonly session?: Session;
  /** For a service, the resource that it acts for. Without one it acts for itself, and needs no permission. */
  readonly sourceArn?: string;
  /** For the session of a service role, the service that acts in it. */
  readonly actingService?: ServiceId;
}

export function rootPrincipal(scope: Scope): Principal {
  return { kind: 'root', accountId: scope.accountId, arn: rootArn(scope), userId: scope.accountId };
}

/** An AWS service that acts by itself for a resource of `accountId`. */
export function servicePrincipal(service: string, accountId: string, sourceArn?: string): Principal {
  const name = `${service}.amazonaws.com`;
  return { kind: 'service', accountId, arn: name, userId: name, sourceArn };
}

/** `accountId` is where its requests count as made. */
export function anonymousPrincipal(accountId: string): Principal {
  return { kind: 'anonymous', accountId, arn: 'anonymous', userId: 'anonymous' };
}
