import type { GrantConstraints } from '@aws-sdk/client-kms';
import type { Principal } from '../../../conventions/index.js';
import type { KmsGrant } from '../../../generated/prisma/client.js';
import { matchesWildcard, type PolicyPrincipal } from '../../../policy/index.js';
import type { GrantTerms } from './grant-terms.js';

export interface GrantUse {
  operation: string;
  encryptionContext: Record<string, string>;
  principal: Principal;
}

const TAKES_CONTEXT = /^(Encrypt|Decrypt|ReEncrypt|GenerateDataKey)/;

const asPrincipal = (id: string): PolicyPrincipal => ({ type: id.endsWith('.amazonaws.com') ? 'Service' : 'AWS', id });

function meets(constraints: GrantConstraints, { operation, encryptionContext, principal }: GrantUse): boolean {
  const { EncryptionContextEquals: exact, EncryptionContextSubset: subset, SourceArn } = constraints;
  if (SourceArn !== undefined && !matchesWildcard(SourceArn, principal.sourceArn ?? '')) {
    return false;
  }
  const wanted = Object.entries({ ...subset, ...exact });
  const hasAll = wanted.every(([name, value]) => encryptionContext[name] === value);
  const hasNoMore = !exact || wanted.length === Object.keys(encryptionContext).length;
  return !TAKES_CONTEXT.test(operation) || (hasAll && hasNoMore);
}

/** Whom a grant lets make a call. */
export function granteesOf(grant: KmsGrant, use: GrantUse): PolicyPrincipal[] {
  const { Operations = [], Constraints = {} } = JSON.parse(grant.terms) as GrantTerms;
  const isListed = (Operations as string[]).includes(use.operation) && meets(Constraints, use);
  const retirers = use.operation === 'RetireGrant' ? [grant.issuingAccount, grant.retiringPrincipal ?? []].flat() : [];
  return [...(isListed ? [grant.granteePrincipal] : []), ...retirers].map(asPrincipal);
}
