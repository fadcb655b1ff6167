import type { Principal, RequestContext, TagSet } from '../conventions/index.js';
import type { ContextValues, Decision, NamedPolicy, Requester } from '../policy/index.js';
import type { ServiceError } from '../protocols/service-error.js';

/** A permission that an action needs. */
export interface Need {
  /** One or more IAM actions. By default, the one that is named like the handler's action. */
  readonly action?: string | readonly string[];
  /** The name of one of the service's `finders`, or `*` for an action that has no resource. */
  readonly on: string;
  /** Needed only if the input has one of these members. */
  readonly when?: string | readonly string[];
  /** For a batch whose items succeed or fail one by one: the handler passes each to `Authorizer.authorizeItem`. */
  readonly perItem?: boolean;
}

/** What a handler declares. An empty list is for an action that needs no permission. */
export type Access = Need | readonly Need[];

/** The KMS key that a service would use for the caller, which the caller must be allowed to use too. */
export interface KeyUse {
  /** Undefined for a resource without one. */
  readonly keyId: string | undefined;
  readonly actions: readonly string[] | undefined;
  readonly context: Record<string, string>;
  /** By default, the request's. */
  readonly region?: string;
}

export interface Resource {
  readonly arn: string;
  /** What stands for it in a generated policy, where its ARN would differ in another run. */
  readonly pattern?: string;
  /** The owner; by default the account in the ARN. */
  readonly accountId?: string;
  readonly policy?: NamedPolicy;
  /** For keys and roles: see `PolicySet.resourcePolicyRequired`. */
  readonly policyRequired?: boolean;
  readonly tags?: TagSet;
  /** Condition keys that hold for this resource alone. */
  readonly keys?: ContextValues;
  readonly encryption?: KeyUse;
  /** It is missing, and so not judged. A generated policy has it all the same, since another run may find it there. */
  readonly isAbsent?: boolean;
  /** What the service knows better of who is asking. */
  readonly requester?: Partial<Requester>;
}

/**
 * The resources on which a request needs `action`, which may be none. One that does not exist is given by its ARN
 * where AWS checks permissions first.
 */
export type Finder<Input> = (
  input: Input,
  context: RequestContext,
  action: string,
) => Resource | Resource[] | Promise<Resource | Resource[]>;

/** What one service tells the authorizer. `Input` holds the members that its finders read, from any of its actions. */
export interface AccessRules<Input = never> {
  readonly finders: Readonly<Record<string, Finder<Input>>>;
  /** By API action, the IAM action that is named otherwise. */
  readonly renamed?: ReadonlyMap<string, string>;
  /** The service's own condition keys. */
  keysOf?(input: Input, context: RequestContext): ContextValues;
  /** Whether an action may be called without a signature. It is then judged as anonymous. */
  admitsUnsigned?(action: string): boolean;
  /** For a service that has its own code or wording. */
  refusal?(denial: Denial): ServiceError;
  /** IAM's alone. */
  policiesOf?(principal: Principal, context: RequestContext): Promise<PrincipalPolicies>;
}

export interface PrincipalPolicies {
  readonly identity: readonly NamedPolicy[];
  readonly boundary?: NamedPolicy;
  /** The managed policies of its session. */
  readonly session: readonly NamedPolicy[];
  readonly tags: TagSet;
}

export interface Denial {
  readonly requester: Requester;
  readonly action: string;
  readonly resource: Resource;
  readonly decision: Decision;
}
