import { Injectable } from '@nestjs/common';
import type { Scope } from '../../conventions/index.js';
import type { ServiceId } from '../../platform/index.js';
import { Database } from '../../storage/index.js';

export interface JobId {
  service: ServiceId;
  /** The internal action to invoke. */
  action: string;
  /** Unique across accounts and regions: a UUID or an ARN. */
  key: string;
}

export interface JobRow extends JobId, Scope {
  dueAt: number;
  setAt: number;
  traceId: string;
  parentId: string | null;
  input: string | null;
  lane: string | null;
  failures: number;
  lease: string | null;
}

export abstract class JobStore {
  /** Replaces the job with the same id. */
  abstract save(job: JobRow): Promise<void>;
  abstract remove(id: JobId): Promise<void>;
  abstract dueAtOf(id: JobId): Promise<number | undefined>;
  /** The jobs without a lease, soonest first. */
  abstract waiting(dueBy: number, limit: number): Promise<JobRow[]>;
  abstract leased(): Promise<JobRow[]>;
  /** False if the job is no longer as it was read: another instance has leased it, or set it anew. */
  abstract setLease(job: JobRow, lease: string | null): Promise<boolean>;
  /** Removes the job. False if it has been cancelled or set anew since it was leased. */
  abstract finish(job: JobRow): Promise<boolean>;
  abstract removeOfAccount(accountId: string, service: ServiceId): Promise<void>;
}

const BY_ID = 'service = ? AND action = ? AND key = ?';
type Id = [service: string, action: string, key: string];

function prepareStatements(database: Database) {
  return {
    replace: database.prepare<[JobRow]>(`
      REPLACE INTO Job (service, action, key, accountId, region, dueAt, setAt, traceId, parentId, input, lane, failures, lease)
      VALUES (@service, @action, @key, @accountId, @region, @dueAt, @setAt, @traceId, @parentId, @input, @lane, @failures, @lease)`),
    remove: database.prepare<Id>(`DELETE FROM Job WHERE ${BY_ID}`),
    dueAt: database.prepare<Id, number>(`SELECT dueAt FROM Job WHERE ${BY_ID}`).pluck(),
    waiting: database.prepare<[number, number], JobRow>(
      'SELECT * FROM Job WHERE lease IS NULL AND dueAt <= ? ORDER BY dueAt LIMIT +?',
    ),
    leased: database.prepare<[], JobRow>("SELECT * FROM Job WHERE lease > ''"),
    setLease: database.prepare<unknown[]>(
      `UPDATE Job SET lease = ? WHERE ${BY_ID} AND setAt = ? AND dueAt = ? AND lease IS NOT DISTINCT FROM ?`,
    ),
    finish: database.prepare<[...Id, string | null]>(`DELETE FROM Job WHERE ${BY_ID} AND lease = ?`),
    removeOfAccount: database.prepare<[string, string]>('DELETE FROM Job WHERE service = ? AND accountId = ?'),
  };
}

@Injectable()
export class SqlJobStore implements JobStore {
  private readonly sql: ReturnType<typeof prepareStatements>;

  constructor(database: Database) {
    this.sql = prepareStatements(database);
  }

  async save(job: JobRow): Promise<void> {
    await this.sql.replace.run(job);
  }

  async remove({ service, action, key }: JobId): Promise<void> {
    await this.sql.remove.run(service, action, key);
  }

  async dueAtOf({ service, action, key }: JobId): Promise<number | undefined> {
    return this.sql.dueAt.get(service, action, key);
  }

  async waiting(dueBy: number, limit: number): Promise<JobRow[]> {
    return this.sql.waiting.all(dueBy, limit);
  }

  async leased(): Promise<JobRow[]> {
    return this.sql.leased.all();
  }

  async setLease(
    { service, action, key, setAt, dueAt, lease: before }: JobRow,
    lease: string | null,
  ): Promise<boolean> {
    return (await this.sql.setLease.run(lease, service, action, key, setAt, dueAt, before)).changes > 0;
  }

  async finish({ service, action, key, lease }: JobRow): Promise<boolean> {
    return (await this.sql.finish.run(service, action, key, lease)).changes > 0;
  }

  async removeOfAccount(accountId: string, service: ServiceId): Promise<void> {
    await this.sql.removeOfAccount.run(service, accountId);
  }
}
