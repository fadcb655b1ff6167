import { Injectable } from '@nestjs/common';
import { backgroundContext, rootPrincipal, type CallContext, type Caller, type Scope } from '../conventions/index.js';
import { Config, type ServiceId } from '../platform/index.js';
import { withoutJsonText } from '../protocols/json/json-writer.js';
import { Dispatcher, type ActionOf, type InputOf, type OutputOf } from '../runtime/index.js';
import { PublicAddress } from '../runtime/public-address.js';

export type Call = <Service extends ServiceId, Action extends ActionOf<Service>>(
  service: Service,
  action: Action,
  input: InputOf<Service, Action>,
) => Promise<OutputOf<Service, Action>>;

export type Relay = (service: ServiceId, action: string, input: object) => Promise<unknown>;

const LOOKING = /^(Get|Describe|Head|List)/;
const OBSERVER: Caller = { gone: false, signal: new AbortController().signal, isObserver: true };

/** Calls services on the instance's own behalf, as the root of an account. */
@Injectable()
export class AdminCaller {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly address: PublicAddress,
    private readonly config: Config,
  ) {}

  scopeOf({ accountId, region }: Partial<Scope> = {}): Scope {
    const { settings } = this.config;
    return { accountId: accountId ?? settings.accountId, region: region ?? settings.region };
  }

  /** For calls that only look: they meet no fault and leave no audit entry. */
  observing(place?: Partial<Scope>): Call {
    return this.relaying(place, () => ({ caller: OBSERVER })) as Call;
  }

  in(place?: Partial<Scope>): Call {
    return this.relaying(place, () => ({})) as Call;
  }

  /** For the init file. The audit log shows what it makes, marked as its own, but not how it looks for what is there. */
  initialising(place: Scope): Relay {
    return this.relaying(place, (action) => (LOOKING.test(action) ? { caller: OBSERVER } : { isInit: true }));
  }

  private relaying(place: Partial<Scope> | undefined, mannerOf: (action: string) => Partial<CallContext>): Relay {
    const scope = this.scopeOf(place);
    return (service, action, input) => {
      const context = backgroundContext(scope, rootPrincipal(scope), this.address.baseUrl());
      return this.dispatcher
        .dispatch(service, action, input, { ...context, isAdmin: true, ...mannerOf(action) })
        .then(withoutJsonText);
    };
  }
}
