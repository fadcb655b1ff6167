import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { FaultInjector, mishapsOf } from '../../audit/faults/fault-injector.js';
import type { Fault, FaultRule } from '../../audit/faults/fault.js';
import { MINUTE, SERVICE_IDS, type ServiceId } from '../../platform/index.js';
import { ServiceRegistry } from '../../runtime/service-registry.js';
import { AdminError } from '../admin-error.js';
import { accountIdSchema, checked } from '../admin-input.js';
import { faultError } from './fault-errors.js';

const MAX_FAULTS = 1000;

const faultRule = Joi.object<FaultRule & { service: ServiceId }>({
  service: Joi.valid(...SERVICE_IDS).required(),
  action: Joi.string(),
  resource: Joi.string().max(2048),
  error: Joi.string().pattern(/^[\w.]{1,128}$/, 'error name'),
  status: Joi.number().integer().min(400).max(599),
  latencyMs: Joi.number()
    .min(0)
    .max(10 * MINUTE),
  drop: Joi.boolean().empty(false),
  accountId: accountIdSchema,
  failEntries: Joi.number().integer().min(1),
  duplicate: Joi.boolean().empty(false),
  reorder: Joi.boolean().empty(false),
  probability: Joi.number().min(0).max(1),
  seed: Joi.number().integer(),
  times: Joi.number().integer().min(1),
})
  .or('error', 'latencyMs', 'drop', 'failEntries', 'duplicate', 'reorder')
  .oxor('error', 'drop', 'duplicate', 'reorder')
  .oxor('drop', 'failEntries')
  .with('status', 'error')
  .label('The fault');

@Injectable()
export class FaultService {
  constructor(
    private readonly injector: FaultInjector,
    private readonly registry: ServiceRegistry,
  ) {}

  async add(input: unknown): Promise<Fault> {
    const rule = checked(faultRule, input);
    const { handlers, model } = await this.registry.get(rule.service);
    if (rule.action !== undefined && !handlers.has(rule.action)) {
      throw new AdminError(`${rule.service} has no action ${rule.action}.`);
    }
    for (const kind of mishapsOf(rule)) {
      const able = [...handlers].filter(([, { mishaps }]) => mishaps.includes(kind)).map(([action]) => action);
      if (able.length === 0 || (rule.action !== undefined && !able.includes(rule.action))) {
        throw new AdminError(
          `In ${rule.service}, ${kind} strikes ${able.length === 0 ? 'no action' : `only ${able.join(', ')}`}.`,
        );
      }
    }
    if ((await this.list()).length >= MAX_FAULTS) {
      throw new AdminError(`At most ${MAX_FAULTS} faults can be set.`);
    }
    return this.injector.add(rule, rule.error === undefined ? undefined : faultError(model, rule.error, rule.status));
  }

  list(): Promise<Fault[]> {
    return this.injector.list();
  }

  async remove(id: string): Promise<void> {
    if (!(await this.injector.remove(id))) {
      throw new AdminError(`There is no fault ${id}.`, 404);
    }
  }

  clear(): Promise<void> {
    return this.injector.clear();
  }
}
