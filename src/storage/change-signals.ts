import { Injectable } from '@nestjs/common';
import { Database } from './database.js';

export interface Poll {
  topic: string;
  /** Narrows the topic to some of its subjects, such as the keys under a prefix. */
  concerns?: (subject: string) => boolean;
  /** Real time, not the Clock's. */
  waitMs: number;
  /** Aborts when the caller leaves. */
  signal: AbortSignal;
}

export interface Attempt<Result> {
  result: Result;
  /** False to wait for a change; `result` is then the answer only if none comes. */
  done: boolean;
  /** When time alone will change the result. */
  retryInMs?: number;
}

const EVERYONE = '*';

class Watcher {
  private changed = false;
  private resume: (() => void) | undefined;

  constructor(readonly concerns: (subject: string) => boolean = () => true) {}

  readonly wake = (): void => {
    this.changed = true;
    this.resume?.();
  };

  async sleep(milliseconds: number): Promise<void> {
    if (!this.changed) {
      const timer = setTimeout(this.wake, milliseconds);
      await new Promise<void>((resolve) => (this.resume = resolve));
      clearTimeout(timer);
    }
    this.changed = false;
  }
}

/** Lets long polls sleep, at no cost, until a committed change concerns them. */
@Injectable()
export class ChangeSignals {
  private readonly watchers = new Map<string, Set<Watcher>>();
  private closed = false;

  constructor(private readonly database: Database) {
    database.peers?.onAnnounced((topic, subject) => (topic === undefined ? this.wakeAll() : this.wake(topic, subject)));
  }

  /** Call inside a transaction; watchers wake once it commits. */
  publish(topic: string, subject = ''): void {
    this.database.afterCommit(() => this.wake(topic, subject));
    this.database.peers?.announce(topic, subject);
  }

  /** Like `publish`, for a change that concerns everyone. */
  publishToAll(): void {
    this.publish(EVERYONE);
  }

  private wakeAll(): void {
    this.watchers.forEach((watchers) => watchers.forEach((watcher) => watcher.wake()));
  }

  /** Repeats `attempt` after each change until it is done, the wait is over, or the caller or the server leaves. */
  async poll<Result>(poll: Poll, attempt: () => Promise<Attempt<Result>>): Promise<Result> {
    const deadline = performance.now() + poll.waitMs;
    // Watching starts before the first attempt, or a change right after it would be missed.
    const watcher = this.watch(poll);
    try {
      for (;;) {
        const { result, done, retryInMs = Infinity } = await attempt();
        const remaining = deadline - performance.now();
        if (done || remaining <= 0 || this.closed) {
          return result;
        }
        await watcher.sleep(Math.min(remaining, retryInMs));
        if (poll.signal.aborted) {
          return result;
        }
      }
    } finally {
      this.unwatch(poll, watcher);
    }
  }

  close(): void {
    this.closed = true;
    this.wakeAll();
  }

  private wake(topic: string, subject: string): void {
    if (topic === EVERYONE) {
      this.wakeAll();
    }
    for (const watcher of this.watchers.get(topic) ?? []) {
      if (watcher.concerns(subject)) {
        watcher.wake();
      }
    }
  }

  private watch({ topic, concerns, signal }: Poll): Watcher {
    const watcher = new Watcher(concerns);
    this.watchers.set(topic, (this.watchers.get(topic) ?? new Set()).add(watcher));
    signal.addEventListener('abort', watcher.wake);
    if (signal.aborted) {
      watcher.wake();
    }
    return watcher;
  }

  private unwatch({ topic, signal }: Poll, watcher: Watcher): void {
    signal.removeEventListener('abort', watcher.wake);
    const watchers = this.watchers.get(topic);
    watchers?.delete(watcher);
    if (watchers?.size === 0) {
      this.watchers.delete(topic);
    }
  }
}
