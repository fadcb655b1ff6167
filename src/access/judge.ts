import { Injectable } from '@nestjs/common';
import { Manifests, type Principal, type RequestContext } from '../conventions/index.js';
import { Clock, Config } from '../platform/index.js';
import { evaluate, type AccessRequest, type ContextValues, type Requester } from '../policy/index.js';
import type { Denial, Resource } from './access.js';
import { keysUnder, principalKeys, requestKeys } from './condition-keys.js';
import { ownerOf, type Permission } from './permissions.js';
import { PrincipalPolicySource } from './principal-policies.js';

export interface Ruling extends Denial {
  /** False where the resource's own policy is enough, or no identity policy could help. */
  readonly needsIdentityPolicy: boolean;
}

function requesterOf({ kind, accountId, arn, session }: Principal): Requester {
  return { kind, accountId, arn, issuerArn: session?.issuerArn };
}

function needsIdentityPolicy(request: AccessRequest, { policy }: Resource): boolean {
  const { principal } = request;
  if (principal.kind === 'service' || principal.kind === 'anonymous' || principal.kind === 'identity-provider') {
    return false;
  }
  // What the root did is wanted as the policy of whoever will do it in the root's place.
  const bare: Requester = principal.kind === 'root' ? { ...principal, kind: 'user' } : principal;
  return !policy || evaluate({ ...request, principal: bare }, { resource: policy }).outcome !== 'allowed';
}

/** Gathers the policies and condition keys that bear on a request, and evaluates them. */
@Injectable()
export class Judge {
  constructor(
    private readonly source: PrincipalPolicySource,
    private readonly clock: Clock,
    private readonly config: Config,
    private readonly manifests: Manifests,
  ) {}

  /** Call it inside a transaction. */
  async rule(permissions: Permission[], serviceKeys: ContextValues, context: RequestContext): Promise<Ruling[]> {
    const { principal, service } = context;
    const { policies, tags } = await this.source.of(principal, context);
    const now = this.clock.now();
    // Clients reach AWS over TLS, so the plain HTTP of a stand-in counts as secure unless the user says otherwise.
    const isSecure = this.config.settings.proto !== 'http';
    const { homeRegion = context.region, resourceTagPrefix = service } = this.manifests.of(service).access ?? {};
    const sender = principal.kind === 'service' ? this.manifests.named(principal.arn.replace(/\..*/, '')) : undefined;
    const common = {
      'aws:RequestedRegion': homeRegion,
      'aws:SourceOwner': sender?.access?.sendsSourceOwner ? principal.accountId : undefined,
      ...principalKeys(principal, tags, now),
      ...requestKeys(context, now, isSecure),
      ...serviceKeys,
    };

    return permissions.map(({ action, resource }) => {
      const requester = { ...requesterOf(principal), ...resource.requester };
      const resourceAccountId = ownerOf(resource);
      const keys = {
        ...common,
        'aws:ResourceAccount': resourceAccountId ?? context.accountId,
        ...keysUnder('aws:ResourceTag/', resource.tags?.list),
        ...keysUnder(`${resourceTagPrefix}:ResourceTag/`, resource.tags?.list),
        ...resource.keys,
      };
      const request = { principal: requester, action, resource: resource.arn, resourceAccountId, context: keys };
      const decision = evaluate(request, {
        ...policies,
        resource: resource.policy,
        resourcePolicyRequired: resource.policyRequired,
      });
      return { requester, action, resource, decision, needsIdentityPolicy: needsIdentityPolicy(request, resource) };
    });
  }
}
