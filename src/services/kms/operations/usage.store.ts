import { Injectable } from '@nestjs/common';
import { SECOND } from '../../../platform/index.js';
import { Database, type Statement } from '../../../storage/index.js';

export interface KeyUse {
  keyArn: string;
  operation: string;
  requestId: string;
  usedAt: number;
}

export abstract class UsageStore {
  /** Keeps the earlier use if it was the same operation within a second, which spares a busy key most writes. */
  abstract record(use: KeyUse): Promise<void>;
  abstract last(keyArn: string): Promise<KeyUse | undefined>;
}

@Injectable()
export class SqlUsageStore extends UsageStore {
  private readonly upsert: Statement<[KeyUse]>;
  private readonly select: Statement<[string], KeyUse>;

  constructor(database: Database) {
    super();
    this.upsert = database.prepare(`
      INSERT INTO KmsKeyUsage (keyArn, operation, requestId, usedAt) VALUES (@keyArn, @operation, @requestId, @usedAt)
      ON CONFLICT DO UPDATE SET operation = @operation, requestId = @requestId, usedAt = @usedAt
      WHERE KmsKeyUsage.operation <> @operation OR abs(KmsKeyUsage.usedAt - @usedAt) >= ${SECOND}`);
    this.select = database.prepare('SELECT * FROM KmsKeyUsage WHERE keyArn = ?');
  }

  async record(use: KeyUse): Promise<void> {
    await this.upsert.run(use);
  }

  async last(keyArn: string): Promise<KeyUse | undefined> {
    return this.select.get(keyArn);
  }
}
