import { Injectable } from '@nestjs/common';
import { JsonText } from '../../../conventions/index.js';
import { Database } from '../../../storage/index.js';
import { ALL_POSITIONS, type PositionRange } from '../keys/key-encoding.js';
import type { Item } from '../values/attribute-value.js';
import { itemFromJson, itemToJson } from '../values/item-json.js';

export interface StoredItem {
  position: string;
  size: number;
  item: Item;
}

/** As it was read. Its JSON is parsed only if something looks inside. */
export class FoundItem implements StoredItem {
  private parsed: Item | undefined;

  constructor(
    readonly position: string,
    readonly size: number,
    private readonly json: string,
  ) {}

  get item(): Item {
    return (this.parsed ??= itemFromJson(this.json));
  }

  /** The whole item, for an action's output and nothing else. */
  get output(): Item {
    return new JsonText(this.json, () => this.item) as object as Item;
  }
}

export interface IndexEntry {
  indexName: string;
  position: string;
  itemPosition: string;
  size: number;
}

export interface Usage {
  count: number;
  bytes: number;
}

export interface RangeRead {
  tableId: string;
  /** With it, positions and sizes are the entries', while items are still whole. */
  indexName?: string;
  range: PositionRange;
  backward?: boolean;
  limit: number;
  /** Reading stops with the item that reaches this. */
  maxBytes: number;
}

export abstract class ItemStore {
  abstract find(tableId: string, position: string): Promise<FoundItem | undefined>;
  abstract read(read: RangeRead): Promise<FoundItem[]>;
  abstract save(tableId: string, stored: StoredItem): Promise<void>;
  abstract remove(tableId: string, position: string): Promise<void>;
  abstract saveEntry(tableId: string, entry: IndexEntry): Promise<void>;
  abstract removeEntry(tableId: string, indexName: string, position: string): Promise<void>;
  abstract removeIndex(tableId: string, indexName: string): Promise<void>;
  abstract usage(tableId: string, indexName?: string, range?: PositionRange): Promise<Usage>;
  abstract copyToBackup(tableId: string, backupArn: string): Promise<void>;
  abstract copyFromBackup(tableId: string, backupArn: string): Promise<void>;
}

type ItemRow = [position: string, size: number, content: string];

function prepareStatements(database: Database) {
  const command = (sql: string) => database.prepare<unknown[]>(sql);
  const rows = (sql: string) => database.prepare<unknown[], ItemRow>(sql).raw();
  const usage = (from: string) =>
    database.prepare<unknown[], Usage>(
      `SELECT count(*) AS count, coalesce(sum(size), 0) AS bytes FROM ${from} AND position >= ? AND position < ?`,
    );
  const itemRange = (order: string) =>
    rows(`SELECT position, size, content FROM DynamoDbItem
      WHERE tableId = ? AND position >= ? AND position < ? ORDER BY position ${order}`);
  // CROSS JOIN makes SQLite walk the entries, and look each item up.
  const entryRange = (order: string) =>
    rows(`SELECT entry.position, entry.size, content FROM DynamoDbIndexEntry entry
      CROSS JOIN DynamoDbItem item WHERE item.tableId = entry.tableId AND item.position = entry.itemPosition
      AND entry.tableId = ? AND indexName = ? AND entry.position >= ? AND entry.position < ?
      ORDER BY entry.position ${order}`);
  return {
    selectOne: rows('SELECT position, size, content FROM DynamoDbItem WHERE tableId = ? AND position = ?'),
    items: { forward: itemRange('ASC'), backward: itemRange('DESC') },
    entries: { forward: entryRange('ASC'), backward: entryRange('DESC') },
    itemUsage: usage('DynamoDbItem WHERE tableId = ?'),
    entryUsage: usage('DynamoDbIndexEntry WHERE tableId = ? AND indexName = ?'),
    upsert: command(`INSERT INTO DynamoDbItem (tableId, position, size, content) VALUES (?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET size = excluded.size, content = excluded.content`),
    deleteOne: command('DELETE FROM DynamoDbItem WHERE tableId = ? AND position = ?'),
    upsertEntry: command(`INSERT INTO DynamoDbIndexEntry (tableId, indexName, position, itemPosition, size)
      VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET size = excluded.size`),
    deleteEntry: command('DELETE FROM DynamoDbIndexEntry WHERE tableId = ? AND indexName = ? AND position = ?'),
    deleteIndex: command('DELETE FROM DynamoDbIndexEntry WHERE tableId = ? AND indexName = ?'),
    backUp: command(`INSERT INTO DynamoDbBackupItem (backupArn, position, size, content)
      SELECT ?, position, size, content FROM DynamoDbItem WHERE tableId = ?`),
    restore: command(`INSERT INTO DynamoDbItem (tableId, position, size, content)
      SELECT ?, position, size, content FROM DynamoDbBackupItem WHERE backupArn = ?`),
  };
}

@Injectable()
export class SqlItemStore implements ItemStore {
  private readonly sql: ReturnType<typeof prepareStatements>;

  constructor(database: Database) {
    this.sql = prepareStatements(database);
  }

  async find(tableId: string, position: string): Promise<FoundItem | undefined> {
    const row = await this.sql.selectOne.get(tableId, position);
    return row && new FoundItem(...row);
  }

  async read({ tableId, indexName, range: { from, to }, backward, limit, maxBytes }: RangeRead): Promise<FoundItem[]> {
    const direction = backward ? 'backward' : 'forward';
    const found: FoundItem[] = [];
    let bytes = 0;
    const visit = (row: ItemRow): boolean => found.push(new FoundItem(...row)) < limit && (bytes += row[1]) < maxBytes;
    await (indexName === undefined
      ? this.sql.items[direction].each(visit, tableId, from, to)
      : this.sql.entries[direction].each(visit, tableId, indexName, from, to));
    return found;
  }

  async save(tableId: string, { position, size, item }: StoredItem): Promise<void> {
    await this.sql.upsert.run(tableId, position, size, itemToJson(item));
  }

  async remove(tableId: string, position: string): Promise<void> {
    await this.sql.deleteOne.run(tableId, position);
  }

  async saveEntry(tableId: string, { indexName, position, itemPosition, size }: IndexEntry): Promise<void> {
    await this.sql.upsertEntry.run(tableId, indexName, position, itemPosition, size);
  }

  async removeEntry(tableId: string, indexName: string, position: string): Promise<void> {
    await this.sql.deleteEntry.run(tableId, indexName, position);
  }

  async removeIndex(tableId: string, indexName: string): Promise<void> {
    await this.sql.deleteIndex.run(tableId, indexName);
  }

  async usage(tableId: string, indexName?: string, { from, to } = ALL_POSITIONS): Promise<Usage> {
    const usage =
      indexName === undefined
        ? await this.sql.itemUsage.get(tableId, from, to)
        : await this.sql.entryUsage.get(tableId, indexName, from, to);
    return usage ?? { count: 0, bytes: 0 };
  }

  async copyToBackup(tableId: string, backupArn: string): Promise<void> {
    await this.sql.backUp.run(backupArn, tableId);
  }

  async copyFromBackup(tableId: string, backupArn: string): Promise<void> {
    await this.sql.restore.run(tableId, backupArn);
  }
}
