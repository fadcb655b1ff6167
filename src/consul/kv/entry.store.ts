import { Injectable } from '@nestjs/common';
import { Database, prefixEnd, type Statement } from '../../storage/index.js';
import { END_OF_KEYS } from '../../storage/prefix-range.js';
import { IN_SPACE, type Space } from '../space.js';
import type { Entry } from './entry.entity.js';

/** Keys come in the order of their UTF-8 bytes. Each `index` counts deletions too, and is 0 if there is nothing. */
export abstract class EntryStore {
  abstract find(space: Space, key: string): Promise<Entry | undefined>;
  abstract under(space: Space, prefix: string): Promise<Entry[]>;
  abstract keysUnder(space: Space, prefix: string): Promise<string[]>;
  abstract heldBy(sessionId: string): Promise<Entry[]>;
  abstract save(space: Space, entry: Entry): Promise<void>;
  abstract remove(space: Space, key: string, index: number): Promise<void>;
  abstract indexOfDeletion(space: Space, key: string): Promise<number>;
  abstract indexUnder(space: Space, prefix: string): Promise<number>;
  abstract indexOfSpace(space: Space): Promise<number>;
  abstract datacenters(): Promise<string[]>;
}

type Place = Space & { key: string };
type Range = Space & { prefix: string; end: string };

/** In writes. Consul drops old tombstones too, and its clients know that an index may then fall. */
const TOMBSTONE_LIFETIME = 10_000;
const COLUMNS = 'key, value, flags, sessionId, lockIndex, createIndex, modifyIndex';
const AT_KEY = `${IN_SPACE} AND key = @key`;

const IN_RANGE = `${IN_SPACE} AND key >= @prefix AND key < @end`;

const highestIndex = (column: string, condition: string): string => `SELECT coalesce(max(seen), 0) FROM (
  SELECT max(${column}) AS seen FROM ConsulEntry WHERE ${condition}
  UNION ALL SELECT max(${column}) FROM ConsulTombstone WHERE ${condition}) AS indexes`;

const rangeOf = (space: Space, prefix: string): Range => ({ ...space, prefix, end: prefixEnd(prefix) ?? END_OF_KEYS });

@Injectable()
export class SqlEntryStore implements EntryStore {
  private readonly selectOne: Statement<[Place], Entry>;
  private readonly selectRange: Statement<[Range], Entry>;
  private readonly selectKeys: Statement<[Range], string>;
  private readonly selectHeld: Statement<[string], Entry>;
  private readonly replace: Statement<[Space & Entry]>;
  private readonly deleteOne: Statement<[Place]>;
  private readonly replaceTombstone: Statement<[Place & { index: number }]>;
  private readonly deleteTombstone: Statement<[Place]>;
  private readonly deleteOldTombstones: Statement<[Space & { index: number }]>;
  private readonly selectTombstone: Statement<[Place], number>;
  private readonly selectRangeIndex: Statement<[Range], number>;
  private readonly selectSpaceIndex: Statement<[Space], number>;
  private readonly selectDatacenters: Statement<[], string>;

  constructor(database: Database) {
    const column = <Parameters extends unknown[], Value>(sql: string): Statement<Parameters, Value> =>
      database.prepare<Parameters, Value>(sql).pluck();

    this.selectOne = database.prepare(`SELECT ${COLUMNS} FROM ConsulEntry WHERE ${AT_KEY}`);
    this.selectRange = database.prepare(`SELECT ${COLUMNS} FROM ConsulEntry WHERE ${IN_RANGE} ORDER BY key`);
    this.selectKeys = column(`SELECT key FROM ConsulEntry WHERE ${IN_RANGE} ORDER BY key`);
    this.selectHeld = database.prepare(`SELECT ${COLUMNS} FROM ConsulEntry WHERE sessionId = ?`);
    this.replace = database.prepare(`REPLACE INTO ConsulEntry (datacenter, namespace, ${COLUMNS})
      VALUES (@datacenter, @namespace, @key, @value, @flags, @sessionId, @lockIndex, @createIndex, @modifyIndex)`);
    this.deleteOne = database.prepare(`DELETE FROM ConsulEntry WHERE ${AT_KEY}`);
    this.replaceTombstone = database.prepare(`REPLACE INTO ConsulTombstone (datacenter, namespace, key, modifyIndex)
      VALUES (@datacenter, @namespace, @key, @index)`);
    this.deleteTombstone = database.prepare(`DELETE FROM ConsulTombstone WHERE ${AT_KEY}`);
    this.deleteOldTombstones = database.prepare(
      `DELETE FROM ConsulTombstone WHERE ${IN_SPACE} AND modifyIndex <= CAST(@index AS BIGINT) - ${TOMBSTONE_LIFETIME}`,
    );
    this.selectTombstone = column(`SELECT modifyIndex FROM ConsulTombstone WHERE ${AT_KEY}`);
    // The index on modifyIndex would tempt the planner to walk the whole space; `+` hides the column from it.
    this.selectRangeIndex = column(highestIndex('+modifyIndex', IN_RANGE));
    this.selectSpaceIndex = column(highestIndex('modifyIndex', IN_SPACE));
    this.selectDatacenters = column('SELECT DISTINCT datacenter FROM ConsulEntry ORDER BY datacenter');
  }

  async find(space: Space, key: string): Promise<Entry | undefined> {
    return this.selectOne.get({ ...space, key });
  }

  async under(space: Space, prefix: string): Promise<Entry[]> {
    return this.selectRange.all(rangeOf(space, prefix));
  }

  async keysUnder(space: Space, prefix: string): Promise<string[]> {
    return this.selectKeys.all(rangeOf(space, prefix));
  }

  async heldBy(sessionId: string): Promise<Entry[]> {
    return this.selectHeld.all(sessionId);
  }

  async save(space: Space, entry: Entry): Promise<void> {
    const row = { ...space, ...entry };
    await this.replace.run(row);
    await this.deleteTombstone.run(row);
  }

  async remove(space: Space, key: string, index: number): Promise<void> {
    const deletion = { ...space, key, index };
    await this.deleteOne.run(deletion);
    await this.replaceTombstone.run(deletion);
    await this.deleteOldTombstones.run(deletion);
  }

  async indexOfDeletion(space: Space, key: string): Promise<number> {
    return (await this.selectTombstone.get({ ...space, key })) ?? 0;
  }

  async indexUnder(space: Space, prefix: string): Promise<number> {
    return (await this.selectRangeIndex.get(rangeOf(space, prefix))) ?? 0;
  }

  async indexOfSpace(space: Space): Promise<number> {
    return (await this.selectSpaceIndex.get(space)) ?? 0;
  }

  async datacenters(): Promise<string[]> {
    return this.selectDatacenters.all();
  }
}
