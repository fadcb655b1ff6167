import { Injectable } from '@nestjs/common';
import { hash, randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { remark, type RequestContext } from '../../conventions/index.js';
import { MISHAP_KINDS, type Mishap, type MishapKind } from '../../conventions/mishaps.js';
import { ServiceError } from '../../protocols/service-error.js';
import { ResourceNames } from '../resource-names.js';
import type { Fault, FaultRule } from './fault.js';
import { FaultStore, type ArmedFault } from './fault.store.js';

export const mishapsOf = (rule: FaultRule): MishapKind[] => MISHAP_KINDS.filter((kind) => rule[kind]);

/** Makes chosen calls slow or fail before they do anything. */
@Injectable()
export class FaultInjector {
  constructor(
    private readonly store: FaultStore,
    private readonly names: ResourceNames,
  ) {}

  get isIdle(): boolean {
    return this.store.armed.length === 0;
  }

  async add(rule: FaultRule, error: ServiceError | undefined): Promise<Fault> {
    const fault = { id: randomUUID(), ...rule, hits: 0 };
    await this.store.add({ fault, error });
    return { ...fault, hits: 0 };
  }

  list(): Promise<Fault[]> {
    return this.store.list();
  }

  remove(id: string): Promise<boolean> {
    return this.store.remove([id]);
  }

  /** All of them, or those that name the account. */
  async clear(accountId?: string): Promise<void> {
    const faults = (await this.list()).filter((fault) => accountId === undefined || fault.accountId === accountId);
    await this.store.remove(faults.map(({ id }) => id));
  }

  /** Throws the fault's error, or resolves to what it asks of a handler that knows the mishaps `known`. */
  async strike(input: object, context: RequestContext, known: readonly MishapKind[]): Promise<Mishap | undefined> {
    const struck = await this.firstToStrike(
      this.store.armed.filter(
        ({ fault }) => mishapsOf(fault).every((kind) => known.includes(kind)) && this.applies(fault, input, context),
      ),
    );
    if (!struck) {
      return undefined;
    }
    const { fault, error } = struck;

    remark(context, `injected fault ${fault.id}`);
    // A call between services has no connection, and may hold the lock, so it neither waits nor drops.
    if (fault.latencyMs && context.http) {
      await setTimeout(fault.latencyMs, undefined, { signal: context.caller.signal }).catch(() => undefined);
    }
    if (fault.drop) {
      context.http?.socket.destroy();
      throw new ServiceError('ConnectionDropped', 'The connection was dropped by an injected fault.', { status: 503 });
    }
    const { failEntries, duplicate, reorder } = fault;
    if (error && !failEntries) {
      throw error;
    }
    return { failEntries, duplicate, reorder, error };
  }

  private async firstToStrike(candidates: ArmedFault[]): Promise<ArmedFault | undefined> {
    for (const armed of candidates) {
      const { fault } = armed;
      const hits = (await this.isDrawn(fault)) ? await this.store.hit(fault) : undefined;
      if (hits !== undefined) {
        await (hits === fault.times ? this.remove(fault.id) : undefined);
        return armed;
      }
    }
    return undefined;
  }

  private async isDrawn({ id, probability = 1, seed = 0 }: Fault): Promise<boolean> {
    return (
      probability === 1 ||
      hash('sha256', `${seed}:${await this.store.nextDraw(id)}`, 'buffer').readUInt32BE() / 2 ** 32 < probability
    );
  }

  private applies(fault: Fault, input: object, context: RequestContext): boolean {
    const { service, action, accountId, resource, error } = fault;
    // A job is struck only by name, or a fault meant for a service's clients would be used up by its housekeeping.
    const isReachable = context.viaService !== undefined || (context.parentId !== undefined && action !== undefined);
    const canSuffer =
      context.http !== undefined || (isReachable && (error !== undefined || mishapsOf(fault).length > 0));
    return (
      canSuffer &&
      (accountId === undefined || accountId === context.accountId) &&
      service === context.service &&
      (action === undefined || action === context.action) &&
      (resource === undefined ||
        this.names.in(context.service, input).some((named) => this.names.matches(resource, named)))
    );
  }
}
