import { Injectable } from '@nestjs/common';
import { Database } from '../../storage/index.js';

/** Which of the init file's `actions` have run against this state. */
export abstract class InitActionStore {
  abstract has(digest: string): Promise<boolean>;
  abstract add(digest: string): Promise<void>;
}

@Injectable()
export class SqlInitActionStore implements InitActionStore {
  constructor(private readonly database: Database) {}

  async has(digest: string): Promise<boolean> {
    return (
      (await this.database.prepare<[string]>('SELECT 1 FROM InitAction WHERE digest = ?').get(digest)) !== undefined
    );
  }

  async add(digest: string): Promise<void> {
    await this.database.prepare<[string]>('REPLACE INTO InitAction (digest) VALUES (?)').run(digest);
  }
}
