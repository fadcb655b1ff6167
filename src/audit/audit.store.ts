import { Injectable } from '@nestjs/common';
import { Database, type Statement } from '../storage/index.js';
import type { AuditEntry, AuditFilter } from './audit-entry.js';

export interface AuditSearch extends Pick<AuditFilter, 'service' | 'action'> {
  /** Only the entries that came after this request's, if the log still holds it. */
  afterRequestId?: string;
}

export type Positions = [after: number, through: number];

export abstract class AuditStore {
  /** Adds the entries and drops all but the newest `keep`. */
  abstract append(entries: AuditEntry[], keep: number): Promise<Positions>;
  /** Newest first. `accepts` decides; the filter only spares it most of the work. */
  abstract find(filter: AuditSearch, accepts: (entry: AuditEntry) => boolean, limit: number): Promise<AuditEntry[]>;
  /** Oldest first. */
  abstract at(positions: Positions): Promise<AuditEntry[]>;
  abstract clear(accountId?: string): Promise<void>;
}

const TABLE = { name: '_audit', columns: ['position', 'service', 'action', 'accountId', 'requestId', 'entry'] };

/** The entries of release 1.0.0 have no trace. */
function entryOf(json: string): AuditEntry {
  const stored = JSON.parse(json) as Omit<AuditEntry, 'traceId'>;
  return { traceId: stored.parentId ?? stored.requestId, ...stored };
}

@Injectable()
export class SqlAuditStore implements AuditStore {
  private readonly lastPosition: Statement<[], number | null>;
  private readonly deleteThrough: Statement<[number]>;

  constructor(private readonly database: Database) {
    this.lastPosition = database.prepare<[], number | null>('SELECT max(position) FROM _audit').pluck();
    this.deleteThrough = database.prepare('DELETE FROM _audit WHERE position <= ?');
  }

  async append(entries: AuditEntry[], keep: number): Promise<Positions> {
    const last = (await this.lastPosition.get()) ?? 0;
    const rows = entries.map((entry, offset) => [
      last + offset + 1,
      entry.service,
      entry.action,
      entry.accountId,
      entry.requestId,
      JSON.stringify(entry),
    ]);
    await this.database.insertAll(TABLE, rows);
    await this.deleteThrough.run(last + entries.length - keep);
    return [last, last + entries.length];
  }

  async find(
    { service, action, afterRequestId }: AuditSearch,
    accepts: (entry: AuditEntry) => boolean,
    limit: number,
  ): Promise<AuditEntry[]> {
    const found: AuditEntry[] = [];
    const visit = (json: string): boolean => {
      const entry = entryOf(json);
      return !accepts(entry) || found.push(entry) < limit;
    };
    const select = `SELECT entry FROM _audit WHERE service = coalesce(?, service) AND action = coalesce(?, action)
      AND position > (SELECT coalesce(max(position), 0) FROM _audit WHERE requestId = ?) ORDER BY position DESC`;
    await this.database
      .prepare<unknown[], string>(select)
      .pluck()
      .each(visit, service ?? null, action ?? null, afterRequestId ?? null);
    return found;
  }

  async at(positions: Positions): Promise<AuditEntry[]> {
    const select = 'SELECT entry FROM _audit WHERE position > ? AND position <= ? ORDER BY position';
    return (
      await this.database
        .prepare<Positions, string>(select)
        .pluck()
        .all(...positions)
    ).map(entryOf);
  }

  async clear(accountId?: string): Promise<void> {
    await this.database
      .prepare<[string | null]>('DELETE FROM _audit WHERE accountId = coalesce(?, accountId)')
      .run(accountId ?? null);
  }
}
