import { Injectable } from '@nestjs/common';
import { setMaxListeners } from 'node:events';

function newEpoch(): AbortController {
  const epoch = new AbortController();
  setMaxListeners(0, epoch.signal);
  return epoch;
}

/** An epoch lasts until the state is replaced. Work that began in an earlier one gets no further transaction. */
@Injectable()
export class Epochs {
  private readonly byAccount = new Map<string, AbortController>();
  private ofAll = newEpoch();

  /** Ends only when all state is replaced. */
  get whole(): AbortSignal {
    return this.ofAll.signal;
  }

  of(accountId: string): AbortSignal {
    const epoch = this.byAccount.get(accountId) ?? newEpoch();
    this.byAccount.set(accountId, epoch);
    return epoch.signal;
  }

  /** Of one account, or of all. */
  end(accountId?: string): void {
    for (const id of accountId === undefined ? [...this.byAccount.keys()] : [accountId]) {
      this.byAccount.get(id)?.abort();
      this.byAccount.delete(id);
    }
    if (accountId === undefined) {
      this.ofAll.abort();
      this.ofAll = newEpoch();
    }
  }
}
