import { Injectable } from '@nestjs/common';
import { MINUTE } from '../../../platform/index.js';
import { Database, type Statement } from '../../../storage/index.js';

export interface FifoReceipt {
  MessageId: string;
  SequenceNumber: string;
}

const DEDUPLICATION_INTERVAL_MS = 5 * MINUTE;
/** AWS's sequence numbers have twenty digits, so they also sort as text. */
const SEQUENCE_BASE = 10n ** 19n;

/** Numbers the messages of FIFO topics, and remembers each for five minutes. */
export abstract class FifoStore {
  abstract recall(topicId: string, key: string, now: number): Promise<FifoReceipt | undefined>;
  abstract admit(topicId: string, key: string, messageId: string, now: number): Promise<FifoReceipt>;
}

@Injectable()
export class SqlFifoStore implements FifoStore {
  private readonly selectReceipt: Statement<[string, string, number], FifoReceipt>;
  private readonly nextSequence: Statement<[string], number>;
  private readonly insertReceipt: Statement<[string, string, string, string, number]>;
  private readonly prune: Statement<[number]>;

  constructor(database: Database) {
    this.selectReceipt = database.prepare(`SELECT messageId AS MessageId, sequenceNumber AS SequenceNumber
      FROM SnsDeduplication WHERE topicId = ? AND key = ? AND expiresAt > ?`);
    this.nextSequence = database
      .prepare<[string], number>('UPDATE SnsTopic SET sequence = sequence + 1 WHERE id = ? RETURNING sequence')
      .pluck();
    this.insertReceipt = database.prepare(
      'REPLACE INTO SnsDeduplication (topicId, key, messageId, sequenceNumber, expiresAt) VALUES (?, ?, ?, ?, ?)',
    );
    // A few with each message, so that no publisher pays for all that expired together.
    this.prune = database.prepare(
      'DELETE FROM SnsDeduplication WHERE rowid IN (SELECT rowid FROM SnsDeduplication WHERE expiresAt <= ? LIMIT 100)',
    );
  }

  async recall(topicId: string, key: string, now: number): Promise<FifoReceipt | undefined> {
    return this.selectReceipt.get(topicId, key, now);
  }

  async admit(topicId: string, key: string, MessageId: string, now: number): Promise<FifoReceipt> {
    const SequenceNumber = String(SEQUENCE_BASE + BigInt((await this.nextSequence.get(topicId)) ?? 0));
    await this.prune.run(now);
    await this.insertReceipt.run(topicId, key, MessageId, SequenceNumber, now + DEDUPLICATION_INTERVAL_MS);
    return { MessageId, SequenceNumber };
  }
}
