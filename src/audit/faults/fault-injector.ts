import { Injectable } from '@nestjs/common';
import { hash, randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { remark, type RequestContext } from '../../conventions/index.js';
import { ServiceError } from '../../protocols/service-error.js';
import { ResourceNames } from '../resource-names.js';
import type { Fault, FaultRule } from './fault.js';

interface ArmedFault {
  fault: Fault;
  error: ServiceError | undefined;
  draws: number;
}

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

  clear(): void {
    this.armed = [];
  }

  async strike(input: object, context: RequestContext): Promise<void> {
    const struck = this.armed.find((armed) => this.applies(armed.fault, input, context) && isDrawn(armed));
    if (!struck) {
      return;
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
    if (error) {
      throw error;
    }
  }

  private applies({ service, action, resource, error }: Fault, input: object, context: RequestContext): boolean {
    const canSuffer = context.http !== undefined || (context.parentId !== undefined && error !== undefined);
    return (
      canSuffer &&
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
