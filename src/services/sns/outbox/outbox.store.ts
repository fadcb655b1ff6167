import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Database, type Statement } from '../../../storage/index.js';

export interface OutboxQuery {
  protocol?: string;
  endpoint?: string;
  limit: number;
}

export interface Addressed {
  protocol: string;
  endpoint: string;
}

export abstract class OutboxStore {
  /** Drops the oldest entries beyond `capacity`. */
  abstract append(entry: Addressed & { accountId: string }, capacity: number): Promise<void>;
  /** Newest first. */
  abstract find(query: OutboxQuery): Promise<Addressed[]>;
}

@Injectable()
export class SqliteOutboxStore implements OutboxStore {
  private readonly insert: Statement<[string, string, string, string, string]>;
  private readonly trim: Statement<[number]>;
  private readonly select: Statement<[string | null, string | null, number], { entry: string }>;

  constructor(database: Database) {
    this.insert = database.prepare(
      'INSERT INTO SnsOutboxMessage (id, ownerAccountId, protocol, endpoint, entry) VALUES (?, ?, ?, ?, ?)',
    );
    this.trim = database.prepare('DELETE FROM SnsOutboxMessage WHERE rowid <= ?');
    this.select = database.prepare(`SELECT entry FROM SnsOutboxMessage
      WHERE protocol = coalesce(?, protocol) AND endpoint = coalesce(?, endpoint) ORDER BY rowid DESC LIMIT ?`);
  }

  async append(entry: Addressed & { accountId: string }, capacity: number): Promise<void> {
    const { lastInsertRowid } = this.insert.run(
      randomUUID(),
      entry.accountId,
      entry.protocol,
      entry.endpoint,
      JSON.stringify(entry),
    );
    this.trim.run(Number(lastInsertRowid) - capacity);
  }

  async find({ protocol, endpoint, limit }: OutboxQuery): Promise<Addressed[]> {
    return this.select
      .all(protocol ?? null, endpoint ?? null, limit)
      .map(({ entry }) => JSON.parse(entry) as Addressed);
  }
}
