import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import { Manifests, TagSet, type Principal, type RequestContext } from '../conventions/index.js';
import type { PolicySet } from '../policy/index.js';
import { Database } from '../storage/index.js';
import type { PrincipalPolicies } from './access.js';
import { GuardedServices } from './guarded-service.js';
import { namedPolicy } from './stored-policy.js';

const NONE: PrincipalPolicies = { identity: [], session: [], tags: TagSet.EMPTY };

const canHavePolicies = ({ kind }: Principal): boolean =>
  kind === 'user' || kind === 'assumed-role' || kind === 'federated-user';

/** Asks IAM for a principal's policies. Every request needs them, so they are cached. */
@Injectable()
export class PrincipalPolicySource {
  private readonly cache: LRUCache<string, PrincipalPolicies>;

  constructor(
    private readonly registry: GuardedServices,
    private readonly manifests: Manifests,
    database: Database,
  ) {
    this.cache = database.cache();
  }

  /** Loads IAM's module, which reads files and so must not happen under the lock. */
  async prepareFor(principal: Principal): Promise<void> {
    if (canHavePolicies(principal)) {
      await this.registry.get(this.manifests.keeperOf('policies'));
    }
  }

  /** Call it inside a transaction. */
  async of(principal: Principal, context: RequestContext): Promise<{ policies: PolicySet; tags: TagSet }> {
    const { identity, boundary, session, tags } = canHavePolicies(principal)
      ? await this.stored(principal, context)
      : NONE;
    const { policy, policyArns = [] } = principal.session ?? {};
    const inline = policy === undefined ? [] : [namedPolicy('given inline', policy)];
    const isLimited = inline.length + policyArns.length > 0;
    return { policies: { identity, boundary, session: isLimited ? [...inline, ...session] : undefined }, tags };
  }

  forget(): void {
    this.cache.clear();
  }

  private async stored(principal: Principal, context: RequestContext): Promise<PrincipalPolicies> {
    const { userId, session } = principal;
    const key = [session?.issuerId ?? userId, ...(session?.policyArns ?? [])].join(' ');
    const { accessRules } = await this.registry.get(this.manifests.keeperOf('policies'));
    const policies = this.cache.get(key) ?? (await accessRules?.policiesOf?.(principal, context)) ?? NONE;
    this.cache.set(key, policies);
    return policies;
  }
}
