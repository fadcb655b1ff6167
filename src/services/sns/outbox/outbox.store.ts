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
export class SqlOutboxStore implements OutboxStore {
  private readonly insert: Statement<[string, string, string, string, string], number>;
  private readonly trim: Statement<[number]>;
  private readonly select: Statement<[string | null, string | null, number], { entry: string }>;

  constructor(database: Database) {
    this.insert = database
      .prepare<[string, string, string, string, string], number>(
        `INSERT INTO SnsOutboxMessage (id, ownerAccountId, protocol, endpoint, entry, position)
      VALUES (?, ?, ?, ?, ?, (SELECT coalesce(max(position), 0) + 1 FROM SnsOutboxMessage)) RETURNING position`,
      )
      .pluck();
    this.trim = database.prepare('DELETE FROM SnsOutboxMessage WHERE position <= ?');
    this.select = database.prepare(`SELECT entry FROM SnsOutboxMessage
      WHERE protocol = coalesce(?, protocol) AND endpoint = coalesce(?, endpoint) ORDER BY position DESC LIMIT ?`);
  }

  async append(entry: Addressed & { accountId: string }, capacity: number): Promise<void> {
    const position = await this.insert.get(
      randomUUID(),
      entry.accountId,
      entry.protocol,
      entry.endpoint,
      JSON.stringify(entry),
    );
    await this.trim.run((position ?? 0) - capacity);
  }

  async find({ protocol, endpoint, limit }: OutboxQuery): Promise<Addressed[]> {
    return (await this.select.all(protocol ?? null, endpoint ?? null, limit)).map(
      ({ entry }) => JSON.parse(entry) as Addressed,
    );
  }
}
