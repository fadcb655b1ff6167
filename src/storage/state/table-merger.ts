import type Sqlite from 'better-sqlite3';
import type { Collections } from './collections.js';
import { insertStatement, rowsOf, type Row } from './state-image.js';
import { quoted, type Ownership, type TableLayout } from './table-layout.js';

const matching = (columns: string[]): string => columns.map((column) => `"${column}" = ?`).join(' AND ');

/** Merges one table of an image. A row that is there already gives way, and so do its parts. */
export class TableMerger {
  private readonly findByKey: { key: string[]; select: Sqlite.Statement<[Row], Row> }[];
  private readonly partRemovers: ((existing: Row, incoming: Row) => void)[];
  private readonly insert: Sqlite.Statement<[Row]>;
  private readonly update: Sqlite.Statement<[Row, Row]>;
  private readonly remove: Sqlite.Statement<[Row]>;

  constructor(
    private readonly connection: Sqlite.Database,
    private readonly table: TableLayout,
    allTables: TableLayout[],
    private readonly collections: Collections,
  ) {
    const { name, columns, primaryKey, keys } = table;
    const select = `SELECT ${quoted(columns)} FROM "${name}"`;
    const assignments = columns.map((column) => `"${column}" = ?`).join(', ');
    this.findByKey = keys.map((key) => ({
      key,
      select: connection.prepare<[Row], Row>(`${select} WHERE ${matching(key)}`).raw(),
    }));
    this.partRemovers = allTables.flatMap(({ name: owned, owner }) =>
      owner?.table === name ? this.partRemover(owned, owner) : [],
    );
    this.insert = connection.prepare<[Row]>(insertStatement(table));
    this.update = connection.prepare(`UPDATE "${name}" SET ${assignments} WHERE ${matching(primaryKey)}`);
    this.remove = connection.prepare<[Row]>(`DELETE FROM "${name}" WHERE ${matching(primaryKey)}`);
  }

  /** Call before the first row, once the owners are merged. */
  removeMembersHeldBy(image: Sqlite.Database): void {
    const { name, owner } = this.table;
    const collection = this.collections[name];
    if (!collection || !owner) {
      return;
    }
    const ownerColumns = owner.columns.map(([own]) => own);
    const { table, member } = collection.listedIn ?? { table: name, member: collection.member };
    const listing = { name: 'superseded', columns: [...ownerColumns, ...member] };
    this.connection.exec(`CREATE TEMP TABLE superseded (${quoted(listing.columns)})`);
    const list = this.connection.prepare<[Row]>(insertStatement(listing));
    for (const row of rowsOf(image, { name: table, columns: listing.columns })) {
      list.run(row);
    }
    const members = quoted([...ownerColumns, ...collection.member]);
    this.connection.exec(
      `DELETE FROM "${name}" WHERE (${members}) IN (SELECT * FROM superseded); DROP TABLE superseded`,
    );
  }

  merge(row: Row): void {
    const [counterpart, ...namesakes] = this.conflictsWith(row);
    if (!counterpart) {
      this.insert.run(row);
      return;
    }
    namesakes.forEach((namesake) => this.remove.run(this.pick(namesake, this.table.primaryKey)));
    this.partRemovers.forEach((removeParts) => removeParts(counterpart, row));
    // Updated, not replaced, so that its members, and links from other resources, follow it to its new id.
    this.update.run(row, this.pick(counterpart, this.table.primaryKey));
  }

  private partRemover(owned: string, { columns }: Ownership): (existing: Row, incoming: Row) => void {
    const remove = this.connection.prepare<[Row]>(
      `DELETE FROM "${owned}" WHERE ${matching(columns.map(([own]) => own))}`,
    );
    const ownerKey = columns.map(([, owners]) => owners);
    return (existing, incoming) => {
      if (!this.keepsMembers(owned, existing, incoming)) {
        remove.run(this.pick(existing, ownerKey));
      }
    };
  }

  private keepsMembers(owned: string, existing: Row, incoming: Row): boolean {
    const collection = this.collections[owned];
    if (!collection?.layout) {
      return collection !== undefined;
    }
    const { column, paths } = collection.layout;
    const extract = this.connection.prepare(`SELECT json_extract(?, ${paths.map(() => '?').join(', ')})`).pluck();
    const layoutOf = (row: Row): unknown => extract.get(this.pick(row, [column]), paths);
    return layoutOf(existing) === layoutOf(incoming);
  }

  private conflictsWith(row: Row): Row[] {
    const found = this.findByKey.flatMap(({ key, select }) => select.all(this.pick(row, key)));
    return [...new Map(found.map((match) => [this.pick(match, this.table.primaryKey).join('\0'), match])).values()];
  }

  private pick(row: Row, columns: string[]): Row {
    return columns.map((column) => row[this.table.columns.indexOf(column)]);
  }
}
