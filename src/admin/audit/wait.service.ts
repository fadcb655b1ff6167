// Not the globals, which a test's fake timers replace.
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { clearTimeout, setTimeout } from 'node:timers';
import type { AuditEntry, AuditFilter } from '../../audit/audit-entry.js';
import { describeEntry } from '../../audit/describe-entry.js';
import { AuditLog } from '../../audit/index.js';
import { HOUR, Logger } from '../../platform/index.js';
import { AdminError } from '../admin-error.js';
import { AuditFilters, FILTER_MEMBERS } from './audit-filter.js';
import { NameChecker } from './name-checker.js';

interface Conditions {
  timeoutMs: number;
  where?: (entry: AuditEntry) => boolean;
  /** `now`, `init` or a request's id. */
  after?: string;
  count?: number;
}

interface Wait extends Conditions {
  filter: AuditFilter;
}

const NEAR_MISSES_SHOWN = 3;
const ENTRIES_COMPARED = 1000;

const anEntry = Joi.object({ requestId: Joi.string().required() })
  .unknown()
  .custom(({ requestId }: AuditEntry) => requestId);
const expectation = Joi.object<AuditFilter & Conditions>({
  ...FILTER_MEMBERS,
  timeoutMs: Joi.number().min(0).max(HOUR).default(4000),
  where: Joi.function(),
  after: Joi.alternatives(
    Joi.string()
      .pattern(/^(now|init|[\da-f-]{36})$/)
      .messages({ 'string.pattern.base': "after must be now, init or a request's id" }),
    anEntry,
  ),
  count: Joi.number().integer().min(1),
});

/** Waits for an entry of the audit log. */
@Injectable()
export class WaitService {
  constructor(
    private readonly log: AuditLog,
    private readonly filters: AuditFilters,
    private readonly names: NameChecker,
    private readonly logger: Logger,
  ) {}

  /** Without `after` and `count`, the latest match since the last reset, or else the next. With them, it counts forward. */
  async waitFor(input: unknown): Promise<AuditEntry> {
    const { timeoutMs, where, after, count, ...filter } = this.filters.checked(expectation, input);
    const wait = { timeoutMs, where, after, count, filter };
    const doubt = this.names.doubtAboutError(filter);
    if (doubt !== undefined) {
      this.logger.warn(doubt);
    }
    const matches = await this.collect(wait);
    const awaited = matches[(count ?? 1) - 1];
    if (awaited) {
      return awaited;
    }
    const summary = matches.length === 0 ? 'No request' : `Only ${matches.length} of ${count ?? 1} requests`;
    const lines = [
      `${summary} matched ${JSON.stringify(filter)} within ${timeoutMs} ms.`,
      doubt ?? [],
      await this.nearMisses(wait, matches),
    ];
    throw new AdminError(lines.flat().join('\n'), 408);
  }

  /** Resolves to the matches, oldest first, once there are enough or the time is up. */
  private collect(wait: Wait): Promise<AuditEntry[]> {
    const { timeoutMs, count = 1 } = wait;
    const cleanUps: (() => void)[] = [];
    return new Promise<AuditEntry[]>((resolve, reject) => {
      const matches = new Map<string, AuditEntry>();
      const consider = (entries: AuditEntry[]): void => {
        entries.forEach((entry) => matches.set(entry.requestId, entry));
        if (matches.size >= count) {
          resolve([...matches.values()]);
        }
      };
      // Later entries wait for the earlier, and so are checked off their request's stack: a `where` that throws fails only the wait.
      const earlier = this.earlierMatches(wait).then(async (found) => {
        consider(found);
        await (matches.size >= count ? undefined : this.names.assertKnownAction(wait.filter));
      });
      const afterEarlier = (step: () => void): void => void earlier.then(step).catch(reject);
      const timer = setTimeout(() => afterEarlier(() => resolve([...matches.values()])), timeoutMs);
      const stopFollowing = this.log.follow({
        entry: (entry) => afterEarlier(() => consider(this.accepts(wait, entry) ? [entry] : [])),
        end: () => reject(new AdminError('local-aws closed before a matching request came.', 503)),
      });
      earlier.catch(reject);
      cleanUps.push(stopFollowing, () => clearTimeout(timer));
    }).finally(() => cleanUps.forEach((cleanUp) => cleanUp()));
  }

  private async earlierMatches(wait: Wait): Promise<AuditEntry[]> {
    const { filter, after, count } = wait;
    if (after === 'now') {
      return [];
    }
    const limit = after === undefined && count === undefined ? 1 : Infinity;
    const search = { ...filter, afterRequestId: after === 'init' ? undefined : after };
    return (await this.log.find(search, (entry) => this.accepts(wait, entry), limit)).reverse();
  }

  private accepts({ filter, after, where }: Wait, entry: AuditEntry): boolean {
    return this.filters.matches(filter, entry) && !(after === 'init' && entry.byInit) && (where?.(entry) ?? true);
  }

  private async nearMisses(wait: Wait, matches: AuditEntry[]): Promise<string[]> {
    const counted = new Set(matches.map(({ requestId }) => requestId));
    const latest = await this.log.find({}, ({ requestId }) => !counted.has(requestId), ENTRIES_COMPARED);
    const misses = latest
      .map((entry) => ({ entry, misfits: this.filters.misfits(wait.filter, entry) }))
      .sort((left, right) => left.misfits.length - right.misfits.length)
      .slice(0, NEAR_MISSES_SHOWN)
      .map(({ entry, misfits }) => {
        const reason =
          misfits.length > 0
            ? `differs in ${misfits.join(', ')}`
            : `fails ${wait.where?.(entry) === false ? 'where' : 'after'}`;
        return `  ${describeEntry({ ...entry, parentId: undefined, remarks: [] })}  (${reason})`;
      });
    return misses.length === 0 ? [] : ['The nearest were:', ...misses];
  }
}
