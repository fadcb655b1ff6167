import { Injectable } from '@nestjs/common';
import { isServiceError } from '../../conventions/index.js';
import * as errors from '../consul.errors.js';
import { IndexStore } from '../indexes/index.store.js';
import type { Space } from '../space.js';
import { blankEntry, isAtIndex, NO_VALUE, type Entry } from './entry.entity.js';
import { EntryStore } from './entry.store.js';
import { KvService, type Commit, type Content } from './kv.service.js';
import { LockService } from './lock.service.js';

export interface Operation extends Content {
  Verb: string;
  Index?: bigint;
  Session?: string;
  Namespace?: string;
}

type Verb = (operation: Operation, commit: Commit) => Promise<Entry[]>;

const withoutValue = (entry: Entry): Entry => ({ ...entry, value: NO_VALUE });

function fail(what: string): never {
  throw errors.operationFailed(what);
}

@Injectable()
export class TransactionService {
  private readonly verbs = new Map(
    Object.entries<Verb>({
      set: (operation, commit) => this.set(operation, commit),
      cas: (operation, commit) => this.set(operation, commit, operation.Index ?? 0n),
      lock: (operation, commit) => this.lock(operation, commit),
      unlock: (operation, commit) => this.unlock(operation, commit),
      get: async ({ Key }, { space }) => [await this.existing(space, Key)],
      'get-or-empty': async ({ Key }, { space }) => [(await this.entries.find(space, Key)) ?? blankEntry(Key)],
      'get-tree': ({ Key }, { space }) => this.entries.under(space, Key),
      delete: ({ Key }, commit) => this.delete(Key, commit),
      'delete-cas': ({ Key, Index = 0n }, commit) => this.delete(Key, commit, Index),
      'delete-tree': ({ Key }, commit) => this.kv.deleteTree(commit, Key).then(() => []),
      'check-index': (operation, { space }) => this.checkIndex(operation, space),
      'check-session': (operation, { space }) => this.checkSession(operation, space),
      'check-not-exists': async ({ Key }, { space }) =>
        (await this.entries.find(space, Key)) ? fail(`key ${errors.quoted(Key)} exists`) : [],
    }),
  );

  constructor(
    private readonly kv: KvService,
    private readonly locks: LockService,
    private readonly entries: EntryStore,
    private readonly indexes: IndexStore,
  ) {}

  /** Tries every operation, so as to report each failure. Throwing is what rolls the others back. */
  async run({ datacenter, namespace }: Space, operations: Operation[]): Promise<Entry[]> {
    const index = await this.indexes.next();
    const results: Entry[][] = [];
    const failures: errors.OperationFailure[] = [];
    for (const [OpIndex, operation] of operations.entries()) {
      const space = { datacenter, namespace: operation.Namespace || namespace };
      try {
        results.push(await this.apply(operation, { space, index }));
      } catch (error) {
        if (!isServiceError(error)) {
          throw error;
        }
        failures.push({ OpIndex, What: error.message });
      }
    }
    if (failures.length > 0) {
      throw errors.transactionRolledBack(failures);
    }
    return results.flat();
  }

  private apply(operation: Operation, commit: Commit): Promise<Entry[]> {
    const verb = this.verbs.get(operation.Verb) ?? fail(`unknown KV verb ${errors.quoted(operation.Verb)}`);
    if (operation.Key === '' && !operation.Verb.endsWith('-tree')) {
      fail('Must provide key');
    }
    return verb(operation, commit);
  }

  private async set(operation: Operation, commit: Commit, cas?: bigint): Promise<Entry[]> {
    const entry = await this.kv.set(commit, operation, cas);
    return entry ? [withoutValue(entry)] : fail(`failed to set key ${errors.quoted(operation.Key)}, index is stale`);
  }

  private async lock(operation: Operation, commit: Commit): Promise<Entry[]> {
    const outcome = await this.locks.acquire(commit, operation, operation.Session ?? '');
    if (typeof outcome === 'string') {
      const reason = outcome === 'delayed' ? ' due to lock delay' : ', lock is already held';
      fail(`failed to lock key ${errors.quoted(operation.Key)}${reason}`);
    }
    return [withoutValue(outcome)];
  }

  private async unlock(operation: Operation, commit: Commit): Promise<Entry[]> {
    const entry = await this.locks.release(commit, operation, operation.Session ?? '');
    if (!entry) {
      fail(`failed to unlock key ${errors.quoted(operation.Key)}, lock isn't held, or is held by another session`);
    }
    return [withoutValue(entry)];
  }

  private async delete(key: string, commit: Commit, cas?: bigint): Promise<Entry[]> {
    return (await this.kv.delete(commit, key, cas))
      ? []
      : fail(`failed to delete key ${errors.quoted(key)}, index is stale`);
  }

  private async checkIndex({ Key, Index = 0n }: Operation, space: Space): Promise<Entry[]> {
    const entry = await this.existing(space, Key, 'failed to check index, ');
    if (!isAtIndex(entry, Index)) {
      fail(`failed index check for key ${errors.quoted(Key)}, current modify index ${entry.modifyIndex} != ${Index}`);
    }
    return [withoutValue(entry)];
  }

  private async checkSession({ Key, Session = '' }: Operation, space: Space): Promise<Entry[]> {
    const entry = await this.existing(space, Key, 'failed to check session, ');
    const holder = entry.sessionId ?? '';
    if (holder !== Session) {
      fail(
        `failed session check for key ${errors.quoted(Key)}, current session ${errors.quoted(holder)} != ${errors.quoted(Session)}`,
      );
    }
    return [withoutValue(entry)];
  }

  private async existing(space: Space, key: string, preamble = ''): Promise<Entry> {
    return (await this.entries.find(space, key)) ?? fail(`${preamble}key ${errors.quoted(key)} doesn't exist`);
  }
}
