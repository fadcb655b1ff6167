import { Injectable } from '@nestjs/common';
import type { Cause } from '../../../storage/database.js';
import { Database } from '../../../storage/index.js';

/** The images are JSON, as items are stored. */
export interface RecordContent {
  eventId: string;
  eventName: 'INSERT' | 'MODIFY' | 'REMOVE';
  keys: string;
  oldImage?: string;
  newImage?: string;
  size: number;
  isExpiry?: boolean;
  /** The request that made the change. */
  cause?: Cause;
}

export interface StoredRecord {
  sequence: number;
  createdAt: number;
  content: RecordContent;
}

export abstract class RecordStore {
  abstract append(streamArn: string, createdAt: number, content: RecordContent): Promise<void>;
  /** Stops before the record that would exceed `maxBytes`, but gives at least one. */
  abstract readAfter(streamArn: string, sequence: number, limit: number, maxBytes: number): Promise<StoredRecord[]>;
  /** Of the first record that was made no earlier than `time`. */
  abstract firstSequenceSince(streamArn: string, time: number): Promise<number | undefined>;
  /** Of the last record ever appended; 0 if there was none. */
  abstract lastSequence(streamArn: string): Promise<number>;
  /** Removes a slice of the records that were made no later than `time`, and resolves to the time of the first that stays. */
  abstract trim(streamArn: string, time: number): Promise<number | undefined>;
}

const TRIMMED_PER_SLICE = 1000;

type RecordRow = Omit<StoredRecord, 'content'> & { content: string };

function prepareStatements(database: Database) {
  const inStream = 'FROM DynamoDbStreamRecord WHERE streamArn = ?';
  return {
    insert: database.prepare<unknown[]>(
      'INSERT INTO DynamoDbStreamRecord (streamArn, sequence, createdAt, content) VALUES (?, ?, ?, ?)',
    ),
    selectAfter: database.prepare<unknown[], RecordRow>(
      `SELECT sequence, createdAt, content ${inStream} AND sequence > ? ORDER BY sequence`,
    ),
    oldest: database.prepare<unknown[], Omit<RecordRow, 'content'>>(
      `SELECT sequence, createdAt ${inStream} ORDER BY sequence LIMIT ${TRIMMED_PER_SLICE + 1}`,
    ),
    firstNewer: database.prepare<unknown[], Omit<RecordRow, 'content'>>(
      `SELECT sequence, createdAt ${inStream} AND createdAt > ? ORDER BY sequence LIMIT 1`,
    ),
    lastSequence: database
      .prepare<unknown[], number>(
        `SELECT coalesce((SELECT max(sequence) ${inStream}), trimmedThrough) FROM DynamoDbStream WHERE arn = ?`,
      )
      .pluck(),
    deleteThrough: database.prepare<unknown[]>(`DELETE ${inStream} AND sequence <= ?`),
    markTrimmed: database.prepare<unknown[]>('UPDATE DynamoDbStream SET trimmedThrough = ? WHERE arn = ?'),
  };
}

@Injectable()
export class SqlRecordStore implements RecordStore {
  private readonly sql: ReturnType<typeof prepareStatements>;

  constructor(database: Database) {
    this.sql = prepareStatements(database);
  }

  async append(streamArn: string, createdAt: number, content: RecordContent): Promise<void> {
    await this.sql.insert.run(streamArn, (await this.lastSequence(streamArn)) + 1, createdAt, JSON.stringify(content));
  }

  async firstSequenceSince(streamArn: string, time: number): Promise<number | undefined> {
    return (await this.sql.firstNewer.get(streamArn, time - 1))?.sequence;
  }

  async readAfter(streamArn: string, sequence: number, limit: number, maxBytes: number): Promise<StoredRecord[]> {
    const records: StoredRecord[] = [];
    let bytes = 0;
    const visit = (row: RecordRow): boolean => {
      const content = JSON.parse(row.content) as RecordContent;
      bytes += content.size;
      return (bytes <= maxBytes || records.length === 0) && records.push({ ...row, content }) < limit;
    };
    await this.sql.selectAfter.each(visit, streamArn, sequence);
    return records;
  }

  async lastSequence(streamArn: string): Promise<number> {
    return (await this.sql.lastSequence.get(streamArn, streamArn)) ?? 0;
  }

  async trim(streamArn: string, time: number): Promise<number | undefined> {
    const oldest = await this.sql.oldest.all(streamArn);
    const kept = oldest.find(({ createdAt }) => createdAt > time) ?? oldest[TRIMMED_PER_SLICE];
    const through = kept ? kept.sequence - 1 : await this.lastSequence(streamArn);
    await this.sql.deleteThrough.run(streamArn, through);
    await this.sql.markTrimmed.run(through, streamArn);
    return kept?.createdAt;
  }
}
