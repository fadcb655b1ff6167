import type { FactoryProvider, ModuleMetadata, Provider, Type } from '@nestjs/common';
import type { AccessRules } from '../access/index.js';
import type { ServiceId } from '../platform/index.js';
import type { AbstractActionHandler } from './abstract-action.handler.js';
import type { Dialect } from './dialect.js';
import { loadServiceRuntime, ServiceRuntime, type HandlerMap } from './service-runtime.js';

export interface ServiceModuleDefinition {
  service: ServiceId;
  /** One whose action is not in AWS's model is internal: only timers, services and the admin API reach it. */
  handlers: Type<AbstractActionHandler>[];
  dialect?: Dialect;
  /** Finds the resources that the handlers' `access` names. */
  access?: Type<AccessRules>;
  providers?: Provider[];
  imports?: ModuleMetadata['imports'];
}

const EXISTING_HANDLERS = Symbol('existing action handlers');

function ExistingActionHandlersProvider(handlers: Type<AbstractActionHandler>[]): FactoryProvider<HandlerMap> {
  return {
    provide: EXISTING_HANDLERS,
    inject: handlers,
    useFactory: (...instances: AbstractActionHandler[]) =>
      new Map(instances.flatMap((handler) => [handler.action].flat().map((action) => [action, handler] as const))),
  };
}

/** Completes the handler map with a stub for every other action of the service's model. */
function DefaultActionHandlerProvider({
  service,
  dialect = {},
  access,
}: ServiceModuleDefinition): FactoryProvider<ServiceRuntime> {
  return {
    provide: ServiceRuntime,
    inject: access ? [EXISTING_HANDLERS, access] : [EXISTING_HANDLERS],
    useFactory: (existing: HandlerMap, rules?: AccessRules) => loadServiceRuntime(service, dialect, existing, rules),
  };
}

/** The argument of `@Module` for a service. */
export function serviceModule(definition: ServiceModuleDefinition): ModuleMetadata {
  const { handlers, access, providers = [], imports } = definition;
  return {
    imports,
    providers: [
      ...providers,
      ...handlers,
      ...(access ? [access] : []),
      ExistingActionHandlersProvider(handlers),
      DefaultActionHandlerProvider(definition),
    ],
  };
}
