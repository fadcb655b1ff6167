import { Injectable } from '@nestjs/common';
import { MINUTE } from '../../../platform/index.js';
import { Database, type Statement } from '../../../storage/index.js';
import type { Queue } from '../queues/queue.entity.js';

const INTERVAL_MS = 5 * MINUTE;

/** Remembers for five minutes what a FIFO send or receive answered. */
export abstract class DeduplicationStore {
  abstract recall<Answer>(queue: Queue, key: string, now: number): Promise<Answer | undefined>;
  abstract remember(queue: Queue, key: string, answer: object, now: number): Promise<void>;
  abstract forgetAll(queue: Queue): Promise<void>;
}

@Injectable()
export class SqlDeduplicationStore implements DeduplicationStore {
  private readonly select: Statement<[string, string, number], { answer: string }>;
  private readonly replace: Statement<[string, string, string, number]>;
  private readonly deleteExpired: Statement<[number]>;
  private readonly deleteAll: Statement<[string]>;

  constructor(database: Database) {
    this.select = database.prepare(
      'SELECT answer FROM SqsDeduplication WHERE queueId = ? AND key = ? AND expiresAt > ?',
    );
    this.replace = database.prepare(
      'REPLACE INTO SqsDeduplication (queueId, key, answer, expiresAt) VALUES (?, ?, ?, ?)',
    );
    // A few with each message, so that no sender pays for all that expired together.
    this.deleteExpired = database.prepare(
      'DELETE FROM SqsDeduplication WHERE rowid IN (SELECT rowid FROM SqsDeduplication WHERE expiresAt <= ? LIMIT 100)',
    );
    this.deleteAll = database.prepare('DELETE FROM SqsDeduplication WHERE queueId = ?');
  }

  async recall<Answer>(queue: Queue, key: string, now: number): Promise<Answer | undefined> {
    const row = await this.select.get(queue.id, key, now);
    return row && (JSON.parse(row.answer) as Answer);
  }

  async remember(queue: Queue, key: string, answer: object, now: number): Promise<void> {
    await this.deleteExpired.run(now);
    await this.replace.run(queue.id, key, JSON.stringify(answer), now + INTERVAL_MS);
  }

  async forgetAll(queue: Queue): Promise<void> {
    await this.deleteAll.run(queue.id);
  }
}
