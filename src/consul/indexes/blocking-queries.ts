import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../conventions/index.js';
import { MINUTE } from '../../platform/index.js';
import { ChangeSignals, Database } from '../../storage/index.js';
import { NANOSECONDS_PER_MS } from '../go-duration.js';
import type { SpaceInput } from '../space.js';
import { IndexStore } from './index.store.js';
import { Indexed } from './indexed.js';

export interface QueryInput extends SpaceInput {
  Index?: bigint;
  /** Nanoseconds. */
  Wait?: number;
}

export interface Reading<Result> {
  result: Result;
  /** What the client is told. For a missing key it is the whole table's, which other keys raise too. */
  index: number;
  /** Changes only when the thing that is watched does. */
  revision: number | string;
}

export interface Query<Result> {
  topic: string;
  concerns?: (subject: string) => boolean;
  read: () => Promise<Reading<Result>>;
}

interface Observation<Result> {
  answer: Indexed<Result>;
  revision: number | string;
  floor: number;
}

const DEFAULT_WAIT_MS = 5 * MINUTE;
const MAX_WAIT_MS = 10 * MINUTE;
const JITTER = 1 / 16;

export function waitMsOf(nanoseconds = 0): number {
  const wait = nanoseconds > 0 ? Math.min(nanoseconds / NANOSECONDS_PER_MS, MAX_WAIT_MS) : DEFAULT_WAIT_MS;
  return wait * (1 + Math.random() * JITTER);
}

@Injectable()
export class BlockingQueries {
  constructor(
    private readonly database: Database,
    private readonly signals: ChangeSignals,
    private readonly indexes: IndexStore,
  ) {}

  /** Answers at once unless the client has seen the current index; then at the next change, or when `Wait` is over. */
  async run<Result>(
    query: Query<Result>,
    { Index: seen = 0n, Wait }: QueryInput,
    context: RequestContext,
  ): Promise<Indexed<Result>> {
    const first = await this.observe(query, context);
    // Inside another action's transaction, nothing could change during the wait.
    if (first.answer.Index > seen || context.transaction) {
      return first.answer;
    }

    const { topic, concerns } = query;
    return this.signals.poll({ topic, concerns, waitMs: waitMsOf(Wait), signal: context.caller.signal }, async () => {
      const { answer, revision, floor } = await this.observe(query, context);
      const hasChanged = revision !== first.revision && answer.Index > seen;
      return { result: answer, done: hasChanged || floor !== first.floor };
    });
  }

  private observe<Result>(query: Query<Result>, context: RequestContext): Promise<Observation<Result>> {
    return this.database.within(context, async () => {
      const { result, index, revision } = await query.read();
      const floor = await this.indexes.floor();
      return { answer: new Indexed(Math.max(index, floor), result), revision, floor };
    });
  }
}
