import type { ServiceId } from '../platform/index.js';
import type { ServiceModel } from '../protocols/model/service-model.js';
import type { Access, AccessRules } from './access.js';

/** A loaded service, as access control sees it. */
export interface GuardedService {
  readonly id: ServiceId;
  readonly model: ServiceModel | undefined;
  readonly accessRules: AccessRules | undefined;
  handlerFor(action: string): { readonly access?: Access };
}

export abstract class GuardedServices {
  abstract get(id: ServiceId): Promise<GuardedService>;
}
