import { Injectable } from '@nestjs/common';
import { setMaxListeners } from 'node:events';
import { Logger } from './logger.js';

/** The instance's own housekeeping, which no request awaits. What belongs to users' state is a job instead. */
@Injectable()
export class BackgroundWork {
  private readonly running = new Set<Promise<void>>();
  private readonly shutdown = new AbortController();

  constructor(private readonly logger: Logger) {
    setMaxListeners(0, this.shutdown.signal);
  }

  /** `work` must end soon after its signal aborts. */
  run(description: string, work: (shutdown: AbortSignal) => Promise<void>): void {
    const { signal } = this.shutdown;
    if (signal.aborted) {
      return;
    }
    const task = work(signal)
      .catch((error: unknown) => {
        if (!signal.aborted) {
          this.logger.error(`${description} failed`, error);
        }
      })
      .finally(() => this.running.delete(task));
    this.running.add(task);
  }

  /** Waits for what is under way now, and not for what starts later. */
  async caughtUp(): Promise<void> {
    await Promise.all(this.running);
  }

  async close(): Promise<void> {
    this.shutdown.abort();
    await this.caughtUp();
  }
}
