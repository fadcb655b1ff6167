import type Sqlite from 'better-sqlite3';

export interface Ownership {
  table: string;
  /** Pairs of this table's column and the owner's. */
  columns: [own: string, owners: string][];
}

/** A table of users' state, as SQLite describes it. No service needs to declare anything beyond its schema. */
export interface TableLayout {
  name: string;
  columns: string[];
  primaryKey: string[];
  /** The primary key, then every other unique key. */
  keys: string[][];
  /** Undefined where each row is a resource of its own. */
  owner?: Ownership;
}

interface ForeignKeyRow {
  id: number;
  table: string;
  from: string;
  to: string;
}

/** Names that start with an underscore are the instance's own. */
const isState = (name: string): boolean => !name.startsWith('_');
const TABLES = `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY name`;

export const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(', ');

function describeTable(connection: Sqlite.Database, name: string): TableLayout {
  const names = (sql: string, subject = name): string[] =>
    connection.prepare<[string], string>(sql).pluck().all(subject);
  const columns = names('SELECT name FROM pragma_table_info(?)');
  const primaryKey = names('SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk');
  const uniqueKeys = names(`SELECT name FROM pragma_index_list(?) WHERE "unique" AND origin != 'pk'`).map((index) =>
    names('SELECT name FROM pragma_index_info(?)', index),
  );
  const owner = findOwner(connection, name, [...primaryKey, ...columns]);
  return { name, columns, primaryKey, keys: [primaryKey, ...uniqueKeys], owner };
}

/** Of several cascading relations, as in a link table, the owner is the one that leads the key. */
function findOwner(connection: Sqlite.Database, table: string, columns: string[]): Ownership | undefined {
  const references = connection
    .prepare<[string], ForeignKeyRow>("SELECT * FROM pragma_foreign_key_list(?) WHERE on_delete = 'CASCADE'")
    .all(table)
    .filter((reference) => reference.table !== table);
  const [leading] = references.toSorted((left, right) => columns.indexOf(left.from) - columns.indexOf(right.from));
  const parts = references.filter(({ id }) => id === leading?.id);
  return leading && { table: leading.table, columns: parts.map(({ from, to }) => [from, to]) };
}

/** Owners come before what they own. */
export function readTableLayouts(connection: Sqlite.Database, withOwn = false): TableLayout[] {
  const names = connection
    .prepare<[], string>(TABLES)
    .pluck()
    .all()
    .filter((name) => withOwn || isState(name));
  const layouts = new Map(names.map((name) => [name, describeTable(connection, name)]));
  const depthOf = (layout?: TableLayout): number => (layout?.owner ? 1 + depthOf(layouts.get(layout.owner.table)) : 0);
  return [...layouts.values()].sort((left, right) => depthOf(left) - depthOf(right));
}
