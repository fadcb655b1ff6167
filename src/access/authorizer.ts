import { Injectable } from '@nestjs/common';
import { anonymousPrincipal, Manifests, type RequestContext } from '../conventions/index.js';
import type { ServiceDescription } from '../protocols/model/service-model.js';
import type { Structure } from '../protocols/model/shapes.js';
import { isServiceError } from '../protocols/service-error.js';
import { missingAuthentication } from '../protocols/signatures/signature.errors.js';
import { Database } from '../storage/index.js';
import { AccessMode } from './access-mode.js';
import { requestTagKeys } from './condition-keys.js';
import { explain, usualRefusal } from './denial.js';
import { GuardedServices, type GuardedService } from './guarded-service.js';
import { Judge, type Ruling } from './judge.js';
import { KnownKeys } from './known-keys.js';
import { keyPermissionsFor, needsOf, permissionsFor } from './permissions.js';
import { PrincipalPolicySource } from './principal-policies.js';
import { UsedPermissions } from './used-permissions.js';

interface Call {
  readonly runtime: GuardedService;
  readonly service: ServiceDescription;
  readonly context: RequestContext;
  readonly remarks: Set<string>;
}

/** A batch may be denied a thousand times over. */
const MAX_REMARKS = 10;

/** The admin API, the init file and a service's own jobs are nobody whom a policy could name. */
function isExempt({ isAdmin, principal }: RequestContext): boolean {
  return isAdmin === true || (principal.kind === 'service' && principal.sourceArn === undefined);
}

/** Under `audit` an unsigned request acts as the root, as under `off`, but is judged as under `enforce`. */
function asJudged(context: RequestContext): RequestContext {
  const { authentication, principal } = context;
  const isAnonymous = authentication?.isUnsigned && principal.kind === 'root';
  return isAnonymous ? { ...context, principal: anonymousPrincipal(principal.accountId) } : context;
}

function addRemarks({ notes }: RequestContext, remarks: string[]): void {
  const earlier = notes.remarks ?? [];
  const added = remarks.slice(0, Math.max(0, MAX_REMARKS - earlier.length));
  if (added.length > 0) {
    notes.remarks = [...earlier, ...added];
  }
}

/** Stands between the dispatcher and a handler, unless the mode is `off`. */
@Injectable()
export class Authorizer {
  constructor(
    private readonly mode: AccessMode,
    private readonly judge: Judge,
    private readonly policies: PrincipalPolicySource,
    private readonly used: UsedPermissions,
    private readonly registry: GuardedServices,
    private readonly manifests: Manifests,
    private readonly knownKeys: KnownKeys,
    private readonly database: Database,
  ) {}

  /** `validate` gives the input that `execute` takes. Each is called only if the request may go that far. */
  async guard(
    runtime: GuardedService,
    context: RequestContext,
    validate: () => unknown,
    execute: (input: unknown) => Promise<unknown>,
  ): Promise<unknown> {
    if (!runtime.model) {
      return execute(validate());
    }
    const call: Call = { runtime, service: runtime.model.service, context, remarks: new Set() };
    try {
      this.admit(call);
      const input = validate();
      await this.authorize(call, input as Structure, false);
      return await execute(input);
    } finally {
      this.conclude(call);
    }
  }

  /** Judges the needs that are declared `perItem`. `item` has the members that their finders read. */
  async authorizeItem(item: object, context: RequestContext): Promise<void> {
    const runtime = this.mode.isOff ? undefined : await this.registry.get(context.service);
    if (!runtime?.model) {
      return;
    }
    const call: Call = { runtime, service: runtime.model.service, context, remarks: new Set() };
    try {
      await this.authorize(call, item as Structure, true);
    } finally {
      addRemarks(context, [...call.remarks]);
    }
  }

  private admit({ runtime, service, context }: Call): void {
    const { authentication, http, action } = context;
    if (!authentication || !http) {
      return;
    }
    if (authentication.isUnsigned && !runtime.accessRules?.admitsUnsigned?.(action)) {
      authentication.failure ??= missingAuthentication(service);
    }
    if (authentication.failure && this.mode.isEnforced) {
      throw authentication.failure;
    }
  }

  private async authorize(call: Call, input: Structure, isItem: boolean): Promise<void> {
    const { runtime, service, context, remarks } = call;
    const rulings = await this.rulingsOn(call, input, isItem);
    const denials = rulings.filter(({ decision, resource }) => decision.outcome !== 'allowed' && !resource.isAbsent);
    denials.forEach((denial) => remarks.add(`${this.verdict}: ${explain(denial)}`));
    rulings
      .flatMap(({ decision }) => decision.missingKeys.filter((key) => !this.knownKeys.has(key)))
      .forEach((key) => remarks.add(`Warning: a policy uses the condition key ${key}, which local-aws never sets.`));
    const [first] = denials;
    if (first && this.mode.isEnforced) {
      context.notes.resource = first.resource.arn === '*' ? undefined : first.resource.arn;
      throw runtime.accessRules?.refusal?.(first) ?? usualRefusal(service, first);
    }
    if (!context.caller.isObserver) {
      this.used.record(rulings.filter(({ needsIdentityPolicy }) => needsIdentityPolicy));
    }
  }

  private async rulingsOn({ runtime, context }: Call, input: Structure, isItem: boolean): Promise<Ruling[]> {
    const needs = needsOf(runtime, context.action).filter(({ perItem = false }) => perItem === isItem);
    if (needs.length === 0 || isExempt(context)) {
      return [];
    }
    await this.policies.prepareFor(context.principal);
    try {
      return await this.database.within(asJudged(context), async (judged) => {
        const permissions = await permissionsFor(runtime, needs, input, judged);
        for (const { resource } of permissions.filter(({ resource }) => resource.encryption?.keyId)) {
          const keyKeeper = await this.registry.get(this.manifests.keeperOf('keys'));
          permissions.push(...(await keyPermissionsFor(keyKeeper, resource, judged)));
        }
        const keys = { ...requestTagKeys(input), ...runtime.accessRules?.keysOf?.(input as never, judged) };
        return this.judge.rule(permissions, keys, judged);
      });
    } catch (error) {
      // A finder refuses a name that makes no sense. Under `audit`, refusing is left to the handler.
      if (this.mode.isEnforced || !isServiceError(error)) {
        throw error;
      }
      return [];
    }
  }

  private conclude({ context, remarks }: Call): void {
    const { authentication, http, service } = context;
    if (this.manifests.of(service).access?.keeps === 'policies') {
      this.policies.forget();
    }
    const failure = http && authentication?.failure;
    const advice = failure && `${this.verdict}: ${failure.code}. ${authentication.advice ?? failure.message}`;
    addRemarks(context, [...(advice ? advice.split('\n', 1) : []), ...remarks]);
  }

  private get verdict(): string {
    return this.mode.isEnforced ? 'Denied' : 'Would be denied';
  }
}
