import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { AuditEntry, AuditFilter, AuditQuery } from '../../audit/audit-entry.js';
import type { AuditFollower } from '../../audit/audit-log.js';
import { AuditLog } from '../../audit/index.js';
import { ResourceNames } from '../../audit/resource-names.js';
import { HOUR, SERVICE_IDS } from '../../platform/index.js';
import { AdminError } from '../admin-error.js';
import { checked } from '../admin-input.js';

type Accepts = (entry: AuditEntry) => boolean;

const EXACT_MEMBERS = ['service', 'action', 'status', 'errorCode', 'parentId'] as const;

const FILTER = {
  service: Joi.valid(...SERVICE_IDS).empty(''),
  action: Joi.string().empty(''),
  resource: Joi.string().max(2048).empty(''),
  status: Joi.number().integer().empty(''),
  errorCode: Joi.string().empty(''),
  parentId: Joi.string().empty(''),
};
const auditFilter = Joi.object<AuditFilter>(FILTER);
const auditQuery = Joi.object<Required<Pick<AuditQuery, 'limit'>> & AuditFilter>({
  ...FILTER,
  limit: Joi.number().integer().min(1).empty('').default(100),
});
const expectation = Joi.object<AuditFilter & { timeoutMs: number; where?: Accepts }>({
  ...FILTER,
  timeoutMs: Joi.number().min(0).max(HOUR).default(4000),
  where: Joi.function(),
});

@Injectable()
export class AuditService {
  constructor(
    private readonly log: AuditLog,
    private readonly names: ResourceNames,
  ) {}

  private matches(filter: AuditFilter, entry: AuditEntry): boolean {
    return (
      EXACT_MEMBERS.every((member) => filter[member] === undefined || filter[member] === entry[member]) &&
      (filter.resource === undefined || this.names.matches(filter.resource, entry.resource ?? ''))
    );
  }

  async find(input: unknown = {}): Promise<AuditEntry[]> {
    const query = checked(auditQuery, input);
    return this.log.find(query, (entry) => this.matches(query, entry), query.limit);
  }

  /** Returns the function that stops following. */
  follow(input: unknown, follower: AuditFollower): () => void {
    const filter = checked(auditFilter, input);
    return this.log.follow({
      entry: (entry) => (this.matches(filter, entry) ? follower.entry(entry) : undefined),
      end: () => follower.end(),
    });
  }

  /** The latest matching entry since the last reset, or else the next. */
  async waitFor(input: unknown): Promise<AuditEntry> {
    const { timeoutMs, where = () => true, ...filter } = checked(expectation, input);
    const accepts: Accepts = (entry) => this.matches(filter, entry) && where(entry);
    const cleanUps: (() => void)[] = [];
    return new Promise<AuditEntry>((resolve, reject) => {
      // Checked off the request's own stack, so that a `where` that throws fails only the wait.
      const consider = (entry: AuditEntry): void => {
        Promise.resolve(entry)
          .then(accepts)
          .then((isAccepted) => (isAccepted ? resolve(entry) : undefined), reject);
      };
      const end = (): void => reject(new AdminError('local-aws closed before a matching request came.', 503));
      const giveUp = (): void =>
        reject(new AdminError(`No request matched ${JSON.stringify(filter)} within ${timeoutMs} ms.`, 408));
      const timer = setTimeout(giveUp, timeoutMs);
      cleanUps.push(this.log.follow({ entry: consider, end }), () => clearTimeout(timer));
      this.log.find(filter, accepts, 1).then(([earlier]) => earlier && resolve(earlier), reject);
    }).finally(() => cleanUps.forEach((cleanUp) => cleanUp()));
  }
}
