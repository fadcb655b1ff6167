import type pg from 'pg';
import { ask, type Query, type Rows } from './connection.js';

interface Frame {
  readonly name: string;
  isOpen: boolean;
}

/** The work must be rolled back, and run again with these locks too. */
export class Restart extends Error {
  constructor(readonly locks: string[] = []) {
    super('The transaction met another instance');
  }
}

/**
 * One transaction of PostgreSQL's, shared by the actions that come one after another in an account. They share its
 * round trips and its commit, and none is answered before that.
 */
export class Batch {
  /** The rows of `_version` that it must raise. */
  readonly versions = new Set<string>();
  readonly announcements: [topic: string, subject: string][] = [];
  /** Resolves to what kept it from committing, if anything did. */
  readonly ended: Promise<Error | undefined>;
  end: (failure?: Error) => void = () => undefined;
  size = 0;
  /** PostgreSQL takes no further statement after one has failed. */
  failure: Error | undefined;
  private readonly frames: Frame[] = [];
  private unreleased: string | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: pg.Client,
    readonly locks: Set<string>,
  ) {
    this.ended = new Promise((resolve) => (this.end = resolve));
  }

  /** A savepoint costs a round trip, so it is set only before the first write. */
  enter(): void {
    this.frames.push({ name: `s${this.frames.length}`, isOpen: false });
  }

  keep(): void {
    const frame = this.frames.pop();
    this.unreleased = frame?.isOpen ? frame.name : this.unreleased;
  }

  /** True if anything had been written. */
  async undo(): Promise<boolean> {
    const frame = this.frames.at(-1);
    this.keep();
    if (!frame?.isOpen || this.failure) {
      return false;
    }
    await this.send({ text: `ROLLBACK TO ${frame.name}` }, false);
    return true;
  }

  send(query: Query, writes: boolean): Promise<Rows> {
    const unopened = writes ? this.frames.filter(({ isOpen }) => !isOpen) : [];
    if (unopened.length === 0) {
      return this.queue(query);
    }
    const release = this.unreleased === undefined ? '' : `RELEASE ${this.unreleased};`;
    this.unreleased = undefined;
    unopened.forEach((frame) => (frame.isOpen = true));
    this.queue({ text: release + unopened.map(({ name }) => `SAVEPOINT ${name};`).join('') }).catch(() => undefined);
    return this.queue(query);
  }

  private queue(query: Query): Promise<Rows> {
    const answer = this.last.then(() => (this.failure ? Promise.reject(this.failure) : ask(this.client, query)));
    this.last = answer.catch((error: unknown) => (this.failure ??= error as Error));
    return answer;
  }
}
