import { Injectable } from '@nestjs/common';
import { ChangeSignals } from '../../storage/index.js';
import type { Space } from '../space.js';
import { blankEntry, isAtIndex, NO_VALUE, type Entry } from './entry.entity.js';
import { EntryStore } from './entry.store.js';
import { keyTopic, treeTopic } from './kv-queries.js';

/** Where a write goes and the index it gets, which all the writes of one request share. */
export interface Commit {
  space: Space;
  index: number;
}

export interface Content {
  Key: string;
  Value?: Uint8Array;
  Flags?: bigint;
}

export function withContent(existing: Entry | undefined, { Key, Value = NO_VALUE, Flags = 0n }: Content): Entry {
  return { ...(existing ?? blankEntry(Key)), value: Value, flags: String(Flags) };
}

function isSame(one: Entry, other: Entry): boolean {
  return one.flags === other.flags && one.sessionId === other.sessionId && Buffer.compare(one.value, other.value) === 0;
}

@Injectable()
export class KvService {
  constructor(
    private readonly entries: EntryStore,
    private readonly signals: ChangeSignals,
  ) {}

  /** Locks are advisory: a held key takes the write and stays held. Undefined if `cas` does not match. */
  async set(commit: Commit, content: Content, cas?: bigint): Promise<Entry | undefined> {
    const existing = await this.entries.find(commit.space, content.Key);
    if (cas !== undefined && !isAtIndex(existing, cas)) {
      return undefined;
    }
    return this.save(commit, withContent(existing, content), existing);
  }

  /** A write that changes nothing keeps its index and wakes nobody. */
  async save({ space, index }: Commit, entry: Entry, existing: Entry | undefined): Promise<Entry> {
    if (existing && isSame(existing, entry)) {
      return existing;
    }
    const saved = { ...entry, createIndex: existing?.createIndex ?? index, modifyIndex: index };
    await this.entries.save(space, saved);
    this.announce(space, entry.key);
    return saved;
  }

  /** False only if the key exists and `cas` does not match. */
  async delete(commit: Commit, key: string, cas?: bigint): Promise<boolean> {
    const existing = await this.entries.find(commit.space, key);
    if (!existing) {
      return true;
    }
    if (cas !== undefined && !isAtIndex(existing, cas)) {
      return false;
    }
    await this.remove(commit, key);
    return true;
  }

  async deleteTree(commit: Commit, prefix: string): Promise<void> {
    for (const key of await this.entries.keysUnder(commit.space, prefix)) {
      await this.remove(commit, key);
    }
  }

  private async remove({ space, index }: Commit, key: string): Promise<void> {
    await this.entries.remove(space, key, index);
    this.announce(space, key);
  }

  private announce(space: Space, key: string): void {
    this.signals.publish(keyTopic(space, key));
    this.signals.publish(treeTopic(space), key);
  }
}
