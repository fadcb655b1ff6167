import Sqlite from 'better-sqlite3';
import { MIGRATIONS } from '../../generated/migrations.js';
import { migrate, pendingMigrations } from '../sqlite/migrations.js';
import { quoted, type TableLayout } from './table-layout.js';

export type Row = unknown[];
type Columns = Pick<TableLayout, 'name' | 'columns'>;

export function insertStatement({ name, columns }: Columns): string {
  return `INSERT INTO "${name}" (${quoted(columns)}) VALUES (${columns.map(() => '?').join(', ')})`;
}

export function rowsOf(connection: Sqlite.Database, { name, columns }: Columns): Iterable<Row> {
  return connection
    .prepare<[], Row>(`SELECT ${quoted(columns)} FROM "${name}"`)
    .raw()
    .safeIntegers()
    .iterate();
}

/** The rows of an image's table, with this instance's ids for the image's blobs. */
export function* rowsToLoad(
  image: Sqlite.Database,
  table: Columns,
  renamedBlobs?: ReadonlyMap<string, string>,
): Iterable<Row> {
  const blobColumn = renamedBlobs ? table.columns.indexOf('blobId') : -1;
  for (const row of rowsOf(image, table)) {
    yield blobColumn === -1 ? row : row.with(blobColumn, renamedBlobs?.get(row[blobColumn] as string) ?? null);
  }
}

/** For work on an image that awaits between its steps. */
export async function usingImage<Result>(
  path: string,
  options: Sqlite.Options,
  use: (image: Sqlite.Database) => Promise<Result>,
): Promise<Result> {
  const image = new Sqlite(path, options);
  try {
    image.pragma('trusted_schema = OFF');
    return await use(image);
  } finally {
    image.close();
  }
}

function withImage<Result>(path: string, options: Sqlite.Options, use: (image: Sqlite.Database) => Result): Result {
  const image = new Sqlite(path, options);
  try {
    image.pragma('trusted_schema = OFF');
    return use(image);
  } finally {
    image.close();
  }
}

function editImage<Result>(path: string, edit: (image: Sqlite.Database) => Result): Result {
  return withImage(path, {}, (image) => {
    // An image that is left half-written is never named by a row, so it needs no journal on disk.
    image.pragma('journal_mode = MEMORY');
    image.pragma('synchronous = OFF');
    return edit(image);
  });
}

export function readImage<Result>(path: string, read: (image: Sqlite.Database) => Result): Result {
  return withImage(path, { readonly: true, fileMustExist: true }, read);
}

/** An image is a database of its own with the state tables' rows. Snapshots and archives both hold one. */
export function writeImage(path: string, source: Sqlite.Database, tables: TableLayout[]): void {
  editImage(path, (image) => {
    migrate(image, MIGRATIONS);
    image.pragma('foreign_keys = OFF');
    image.transaction(() => {
      for (const table of tables) {
        const insert = image.prepare(insertStatement(table));
        for (const row of rowsOf(source, table)) {
          insert.run(row);
        }
      }
    })();
  });
}

export function isOutdated(image: Sqlite.Database): boolean {
  return pendingMigrations(image).length > 0;
}

/** Throws, giving the reason, for an image that is damaged, foreign or newer. */
export function upgradeImage(path: string): void {
  editImage(path, (image) => {
    const hasCode = image.prepare("SELECT 1 FROM sqlite_schema WHERE type NOT IN ('table', 'index')").get();
    if (hasCode !== undefined || image.pragma('page_count', { simple: true }) === 0) {
      throw new Error('it is not a local-aws database');
    }
    if (image.pragma('quick_check(1)', { simple: true }) !== 'ok') {
      throw new Error('its database is damaged');
    }
    migrate(image, pendingMigrations(image));
    if (image.prepare('SELECT 1 FROM pragma_foreign_key_check').get() !== undefined) {
      throw new Error('its database is damaged');
    }
  });
}

export function blobIdsIn(image: Sqlite.Database, tables: TableLayout[]): string[] {
  const blobIds = tables
    .filter(({ columns }) => columns.includes('blobId'))
    .flatMap(({ name }) =>
      image.prepare<[], string>(`SELECT blobId FROM "${name}" WHERE blobId NOT NULL`).pluck().all(),
    );
  return [...new Set(blobIds)];
}
