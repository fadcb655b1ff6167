import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { AuditEntry, AuditFilter } from '../../audit/audit-entry.js';
import type { AuditFollower } from '../../audit/audit-log.js';
import { AuditLog } from '../../audit/index.js';
import { AuditFilters, FILTER_MEMBERS } from './audit-filter.js';

const auditFilter = Joi.object<AuditFilter>(FILTER_MEMBERS);
const auditQuery = Joi.object<AuditFilter & { limit: number }>({
  ...FILTER_MEMBERS,
  limit: Joi.number().integer().min(1).empty('').default(100),
});

@Injectable()
export class AuditService {
  constructor(
    private readonly log: AuditLog,
    private readonly filters: AuditFilters,
  ) {}

  async find(input: unknown = {}): Promise<AuditEntry[]> {
    const query = this.filters.checked(auditQuery, input);
    return this.log.find(query, (entry) => this.filters.matches(query, entry), query.limit);
  }

  /** Returns the function that stops following. */
  follow(input: unknown, follower: AuditFollower): () => void {
    const filter = this.filters.checked(auditFilter, input);
    return this.log.follow({
      entry: (entry) => (this.filters.matches(filter, entry) ? follower.entry(entry) : undefined),
      end: () => follower.end(),
    });
  }
}
