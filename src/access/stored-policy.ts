import { LRUCache } from 'lru-cache';
import { readPolicy, type NamedPolicy, type Policy, type PolicyPrincipal, type Statement } from '../policy/index.js';

const MAX_CACHED_CHARACTERS = 4 * 1024 * 1024;

const parsed = new LRUCache<string, Policy>({
  maxSize: MAX_CACHED_CHARACTERS,
  sizeCalculation: (_, document) => document.length,
  memoMethod: (document) => readPolicy(document),
});

/** For a document that its service accepted earlier. */
export function namedPolicy(name: string, document: string): NamedPolicy {
  return { name, policy: parsed.memo(document) };
}

export function resourcePolicy(arn: string, document: string | null | undefined): NamedPolicy | undefined {
  return document ? namedPolicy(`of ${arn}`, document) : undefined;
}

/** The policy with a further statement for each grantee of an ACL or of a key's grants, which count as it does. */
export function withGrants(
  source: NamedPolicy | undefined,
  action: string,
  grantees: PolicyPrincipal[],
): NamedPolicy | undefined {
  if (grantees.length === 0) {
    return source;
  }
  const grant: Statement = {
    sid: undefined,
    effect: 'Allow',
    principal: { negated: false, values: grantees },
    action: { negated: false, values: [action] },
    resource: { negated: false, values: ['*'] },
    conditions: [],
  };
  const statements = [...(source?.policy.statements ?? []), grant];
  return { name: source?.name ?? 'of grants', policy: { version: source?.policy.version, statements } };
}
