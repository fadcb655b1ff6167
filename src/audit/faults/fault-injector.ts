import { Injectable } from '@nestjs/common';
import { hash, randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { remark, type RequestContext } from '../../conventions/index.js';
import { MISHAP_KINDS, type Mishap, type MishapKind } from '../../conventions/mishaps.js';
import { ServiceError } from '../../protocols/service-error.js';
import { ResourceNames } from '../resource-names.js';
import type { Fault, FaultRule } from './fault.js';

interface ArmedFault {
  fault: Fault;
  error: ServiceError | undefined;
  draws: number;
}

export const mishapsOf = (rule: FaultRule): MishapKind[] => MISHAP_KINDS.filter((kind) => rule[kind]);

/** Makes chosen calls slow or fail before they do anything. Faults live in memory, outside snapshots. */
@Injectable()
export class FaultInjector {
  private armed: ArmedFault[] = [];

  constructor(private readonly names: ResourceNames) {}

  get isIdle(): boolean {
    return this.armed.length === 0;
  }

  add(rule: FaultRule, error: ServiceError | undefined): Fault {
    const fault = { id: randomUUID(), ...rule, hits: 0 };
    this.armed.push({ fault, error, draws: 0 });
    return { ...fault };
  }

  list(): Fault[] {
    return this.armed.map(({ fault }) => ({ ...fault }));
  }

  remove(id: string): boolean {
    const count = this.armed.length;
    this.armed = this.armed.filter(({ fault }) => fault.id !== id);
    return this.armed.length < count;
  }

  /** All of them, or those that name the account. */
  clear(accountId?: string): void {
    this.armed = this.armed.filter(({ fault }) => accountId !== undefined && fault.accountId !== accountId);
  }

  /** Throws the fault's error, or resolves to what it asks of a handler that knows the mishaps `known`. */
  async strike(input: object, context: RequestContext, known: readonly MishapKind[]): Promise<Mishap | undefined> {
    const struck = this.armed.find(
      (armed) =>
        mishapsOf(armed.fault).every((kind) => known.includes(kind)) &&
        this.applies(armed.fault, input, context) &&
        isDrawn(armed),
    );
    if (!struck) {
      return undefined;
    }
    const { fault, error } = struck;
    if (++fault.hits === fault.times) {
      this.remove(fault.id);
    }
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

function isDrawn(armed: ArmedFault): boolean {
  const { probability = 1, seed = 0 } = armed.fault;
  return hash('sha256', `${seed}:${armed.draws++}`, 'buffer').readUInt32BE() / 2 ** 32 < probability;
}
