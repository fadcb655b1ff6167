import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { AuditEntry, AuditFilter } from '../../audit/audit-entry.js';
import { AuditLog } from '../../audit/index.js';
import { ResourceNames } from '../../audit/resource-names.js';
import { SERVICE_IDS } from '../../platform/index.js';
import { AdminError } from '../admin-error.js';
import { accountIdSchema, checked } from '../admin-input.js';

const EXACT_MEMBERS = [
  'service',
  'action',
  'status',
  'errorCode',
  'accountId',
  'requestId',
  'parentId',
  'traceId',
] as const;
const word = Joi.string().empty('');

export const FILTER_MEMBERS = {
  service: word,
  action: word,
  resource: word.max(2048),
  status: Joi.number().integer().empty(''),
  errorCode: word,
  succeeded: Joi.boolean().empty(''),
  accountId: accountIdSchema.empty(''),
  requestId: word,
  parentId: word,
  traceId: word,
};

@Injectable()
export class AuditFilters {
  constructor(
    private readonly log: AuditLog,
    private readonly names: ResourceNames,
  ) {}

  checked<Filter extends AuditFilter>(schema: Joi.ObjectSchema<Filter>, input: unknown): Filter {
    const filter = checked(schema, input);
    const services: string[] = [...SERVICE_IDS, ...this.log.unservedServices];
    if (filter.service !== undefined && !services.includes(filter.service)) {
      throw new AdminError(`service must be one of [${services.join(', ')}].`);
    }
    return filter;
  }

  /** The members of the filter that the entry does not fit. */
  misfits(filter: AuditFilter, entry: AuditEntry): (keyof AuditFilter)[] {
    const { resource, succeeded } = filter;
    const isOtherResource = resource !== undefined && !this.names.matches(resource, entry.resource ?? '');
    const isOtherOutcome = succeeded === (entry.errorCode !== undefined || entry.rolledBack === true);
    return [
      ...EXACT_MEMBERS.filter((member) => filter[member] !== undefined && filter[member] !== entry[member]),
      ...(isOtherResource ? (['resource'] as const) : []),
      ...(isOtherOutcome ? (['succeeded'] as const) : []),
    ];
  }

  matches(filter: AuditFilter, entry: AuditEntry): boolean {
    return this.misfits(filter, entry).length === 0;
  }
}
