import { Injectable } from '@nestjs/common';
import { Database, type Statement } from '../storage/index.js';
import type { AuditEntry, AuditFilter } from './audit-entry.js';

export interface AuditSearch extends Pick<AuditFilter, 'service' | 'action'> {
  /** Only the entries that came after this request's, if the log still holds it. */
  afterRequestId?: string;
}

export abstract class AuditStore {
  /** Adds the entries and drops all but the newest `keep`. */
  abstract append(entries: AuditEntry[], keep: number): Promise<void>;
  /** Newest first. `accepts` decides; the filter only spares it most of the work. */
  abstract find(filter: AuditSearch, accepts: (entry: AuditEntry) => boolean, limit: number): Promise<AuditEntry[]>;
  abstract clear(accountId?: string): Promise<void>;
}

@Injectable()
export class SqliteAuditStore implements AuditStore {
  private readonly lastPosition: Statement<[], number | null>;
  private readonly insert: Statement<[number, string, string, string]>;
  private readonly deleteThrough: Statement<[number]>;
  private readonly select: Statement<[object], string>;

  constructor(private readonly database: Database) {
    this.lastPosition = database.prepare<[], number | null>('SELECT max(position) FROM _audit').pluck();
    this.insert = database.prepare('INSERT INTO _audit (position, service, action, entry) VALUES (?, ?, ?, ?)');
    this.deleteThrough = database.prepare('DELETE FROM _audit WHERE position <= ?');
    const select = `SELECT entry FROM _audit
      WHERE (@service IS NULL OR service = @service) AND (@action IS NULL OR action = @action) AND position > @after
      ORDER BY position DESC`;
    this.select = database.prepare<[object], string>(select).pluck();
  }

  async append(entries: AuditEntry[], keep: number): Promise<void> {
    let position = this.lastPosition.get() ?? 0;
    for (const entry of entries) {
      this.insert.run(++position, entry.service, entry.action, JSON.stringify(entry));
    }
    this.deleteThrough.run(position - keep);
  }

  async find(filter: AuditSearch, accepts: (entry: AuditEntry) => boolean, limit: number): Promise<AuditEntry[]> {
    const found: AuditEntry[] = [];
    const after = filter.afterRequestId === undefined ? 0 : this.positionOf(filter.afterRequestId);
    for (const row of this.select.iterate({ service: filter.service ?? null, action: filter.action ?? null, after })) {
      const stored = JSON.parse(row) as Omit<AuditEntry, 'traceId'>;
      // The entries of release 1.0.0 have no trace.
      const entry = { traceId: stored.parentId ?? stored.requestId, ...stored };
      if (accepts(entry) && found.push(entry) === limit) {
        break;
      }
    }
    return found;
  }

  async clear(accountId?: string): Promise<void> {
    if (accountId === undefined) {
      this.deleteThrough.run(Number.MAX_SAFE_INTEGER);
      return;
    }
    this.database.prepare<[string]>("DELETE FROM _audit WHERE entry ->> '$.accountId' = ?").run(accountId);
  }

  private positionOf(requestId: string): number {
    const select = "SELECT position FROM _audit WHERE entry ->> '$.requestId' = ? ORDER BY position DESC LIMIT 1";
    return this.database.prepare<[string], number>(select).pluck().get(requestId) ?? 0;
  }
}
