import { Injectable } from '@nestjs/common';
import type { Scope } from '../../../conventions/index.js';
import { Database, type Statement } from '../../../storage/index.js';

export interface RequestToken extends Scope {
  token: string;
  fingerprint: string;
  expiresAt: number;
}

export abstract class RequestTokenStore {
  /** Records the token, unless it is in use: then resolves to the fingerprint that it has. */
  abstract claim(token: RequestToken, now: number): Promise<string | undefined>;
}

@Injectable()
export class SqlRequestTokenStore implements RequestTokenStore {
  private readonly deleteExpired: Statement<[number]>;
  private readonly select: Statement<[RequestToken], string>;
  private readonly insert: Statement<[RequestToken]>;

  constructor(database: Database) {
    this.deleteExpired = database.prepare('DELETE FROM DynamoDbRequestToken WHERE expiresAt <= ?');
    this.select = database
      .prepare<[RequestToken], string>(
        `SELECT fingerprint FROM DynamoDbRequestToken
        WHERE accountId = @accountId AND region = @region AND token = @token`,
      )
      .pluck();
    this.insert = database.prepare(`INSERT INTO DynamoDbRequestToken (accountId, region, token, fingerprint, expiresAt)
      VALUES (@accountId, @region, @token, @fingerprint, @expiresAt)`);
  }

  async claim(token: RequestToken, now: number): Promise<string | undefined> {
    await this.deleteExpired.run(now);
    const known = await this.select.get(token);
    if (known === undefined) {
      await this.insert.run(token);
    }
    return known;
  }
}
