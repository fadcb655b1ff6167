import { Injectable } from '@nestjs/common';
import { Database, type Statement } from '../../storage/index.js';

/** Clients take 0 to mean "no index", so an empty store is at 1 and the first write at 2. */
const FIRST_INDEX = 1;

/** The counter that stands in for Raft's log index. It only rises. */
export abstract class IndexStore {
  abstract next(): Promise<number>;
  /** The least index that a read may report. */
  abstract floor(): Promise<number>;
  /** Lifts the counter and the floor above every index that was given out or is stored. */
  abstract raiseFloor(): Promise<void>;
}

@Injectable()
export class SqlIndexStore implements IndexStore {
  private readonly increment: Statement<[]>;
  private readonly select: Statement<[], { last: number; floor: number }>;
  private readonly raise: Statement<[]>;

  constructor(database: Database) {
    this.increment = database.prepare(`INSERT INTO _consul_index (id, last, floor)
      VALUES ('index', ${FIRST_INDEX + 1}, ${FIRST_INDEX}) ON CONFLICT DO UPDATE SET last = _consul_index.last + 1`);
    this.select = database.prepare('SELECT last, floor FROM _consul_index');
    this.raise = database.prepare(`REPLACE INTO _consul_index (id, last, floor)
      SELECT 'index', max(seen) + 1, max(seen) + 1 FROM (
        SELECT ${FIRST_INDEX} AS seen
        UNION ALL SELECT last FROM _consul_index
        UNION ALL SELECT max(modifyIndex) FROM ConsulEntry
        UNION ALL SELECT max(modifyIndex) FROM ConsulTombstone
        UNION ALL SELECT max(createIndex) FROM ConsulSession
        UNION ALL SELECT max(modifyIndex) FROM ConsulSessionIndex) AS indexes`);
  }

  async next(): Promise<number> {
    await this.increment.run();
    return (await this.select.get())?.last ?? FIRST_INDEX;
  }

  async floor(): Promise<number> {
    return (await this.select.get())?.floor ?? FIRST_INDEX;
  }

  async raiseFloor(): Promise<void> {
    await this.raise.run();
  }
}
