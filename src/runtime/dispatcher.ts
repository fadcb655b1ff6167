import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { AccessMode, Authorizer } from '../access/index.js';
import { FaultInjector } from '../audit/faults/fault-injector.js';
import { AuditLog } from '../audit/index.js';
import type { CallContext, RequestContext } from '../conventions/index.js';
import type { Mishap } from '../conventions/mishaps.js';
import { Logger, type ServiceId } from '../platform/index.js';
import { withoutJsonText } from '../protocols/json/json-writer.js';
import type { Structure } from '../protocols/model/shapes.js';
import { isServiceError } from '../protocols/service-error.js';
import { Database } from '../storage/index.js';
import type { AbstractActionHandler } from './abstract-action.handler.js';
import { isUnexpected, toServiceError } from './action.errors.js';
import type { ActionOf, InputOf, OutputOf } from './calls.js';
import { ServiceRegistry } from './service-registry.js';
import type { ServiceRuntime } from './service-runtime.js';

/** The one way to run an action, for clients, jobs and other services alike. */
@Injectable()
export class Dispatcher {
  constructor(
    private readonly registry: ServiceRegistry,
    private readonly database: Database,
    private readonly audit: AuditLog,
    private readonly faults: FaultInjector,
    private readonly accessMode: AccessMode,
    private readonly authorizer: Authorizer,
    private readonly logger: Logger,
  ) {}

  /**
   * Calls another service as part of `parent`, in its transaction. To act elsewhere or as someone else,
   * pass `{ ...parent, accountId, region, principal }`.
   */
  invoke<Service extends ServiceId, Action extends ActionOf<Service>>(
    service: Service,
    action: Action,
    input: InputOf<Service, Action>,
    parent: RequestContext,
  ): Promise<OutputOf<Service, Action>> {
    return this.relay(service, action, input, parent) as Promise<OutputOf<Service, Action>>;
  }

  /** Like `invoke`, for a call that only data describes, such as a template's. */
  relay(service: ServiceId, action: string, input: object, parent: RequestContext): Promise<unknown> {
    const lineage = {
      requestId: randomUUID(),
      parentId: parent.requestId,
      viaService: parent.service,
      firstViaService: parent.firstViaService ?? parent.viaService,
    };
    return this.dispatch(service, action, input, { ...parent, ...lineage, http: undefined }).then(withoutJsonText);
  }

  /** Rejects with nothing but a ServiceError. */
  async dispatch(service: ServiceId, action: string, input: object, call: CallContext): Promise<unknown> {
    const runtime = await this.registry.get(service);
    const context = contextOf(call, service, action);
    const startedAt = performance.now();
    try {
      const mishap =
        this.faults.isIdle || context.caller.isObserver ? undefined : await this.strike(runtime, input, context);
      const output = await this.run(runtime, input, mishap ? { ...context, mishap } : context);
      this.audit.record({ runtime, context, input, durationMs: performance.now() - startedAt });
      return output;
    } catch (cause) {
      // What has ended a whole transaction is reported once, by the call that began it.
      const isCutShort = context.epoch?.aborted === true || (this.database.peers && context.transaction?.abortedBy);
      if (isUnexpected(cause) && !isCutShort) {
        this.logger.error(`${service} ${action} failed unexpectedly (request ${context.requestId})`, cause);
      }
      const error = toServiceError(cause);
      this.audit.record({ runtime, context, input, durationMs: performance.now() - startedAt, error });
      throw error;
    }
  }

  private strike(runtime: ServiceRuntime, input: object, context: RequestContext): Promise<Mishap | undefined> {
    return this.faults.strike(input, context, runtime.handlerFor(context.action).mishaps).catch((error: unknown) => {
      throw isServiceError(error) ? (runtime.dialect.completeFault?.(error, input as Structure) ?? error) : error;
    });
  }

  private run(runtime: ServiceRuntime, input: object, context: RequestContext): Promise<unknown> {
    const handler = runtime.handlerFor(context.action);
    if (this.accessMode.isOff) {
      return this.execute(handler, runtime.validate(handler, context.action, input), context);
    }
    return this.authorizer.guard(
      runtime,
      context,
      () => runtime.validate(handler, context.action, input),
      (valid) => this.execute(handler, valid, context),
    );
  }

  private execute(handler: AbstractActionHandler, valid: unknown, context: RequestContext): Promise<unknown> {
    if (!handler.transactional) {
      return handler.execute(valid, context);
    }
    return this.database.within(context, (transacted) => handler.execute(valid, transacted));
  }
}

/** Spelled out so that every context has one hidden class; spreading new members in costs microseconds. */
function contextOf(call: CallContext, service: ServiceId, action: string): RequestContext {
  const { requestId, parentId, viaService, accountId, region, principal, baseUrl, caller, http, transaction } = call;
  return {
    requestId,
    parentId,
    viaService,
    accountId,
    region,
    principal,
    baseUrl,
    caller,
    http,
    transaction,
    traceId: call.traceId,
    epoch: call.epoch,
    firstViaService: call.firstViaService,
    authentication: call.authentication,
    isAdmin: call.isAdmin,
    isInit: call.isInit,
    xrayHeader: call.xrayHeader,
    service,
    action,
    notes: {},
  };
}
