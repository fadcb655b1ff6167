import type Sqlite from 'better-sqlite3';
import { createHash, randomUUID } from 'node:crypto';
import { MIGRATIONS } from '../../generated/migrations.js';

export interface Migration {
  name: string;
  sql: string;
}

/** Prisma's own layout, so that its CLI understands a state file. */
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id TEXT PRIMARY KEY NOT NULL,
  checksum TEXT NOT NULL,
  finished_at DATETIME,
  migration_name TEXT NOT NULL,
  logs TEXT,
  rolled_back_at DATETIME,
  started_at DATETIME NOT NULL DEFAULT current_timestamp,
  applied_steps_count INTEGER UNSIGNED NOT NULL DEFAULT 0
)`;

const RECORD = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES (?, ?, ?, current_timestamp, 1)`;

/** Throws, giving the reason, for a database that is foreign or newer. */
export function pendingMigrations(connection: Sqlite.Database): Migration[] {
  const column = (sql: string): string[] => connection.prepare<[], string>(sql).pluck().all();
  const tables = column("SELECT name FROM sqlite_schema WHERE type = 'table'");
  if (tables.length === 0) {
    return MIGRATIONS;
  }

  const applied = tables.includes('_prisma_migrations') ? column('SELECT migration_name FROM _prisma_migrations') : [];
  return pendingAmong(MIGRATIONS, applied);
}

/** For a database that has tables. */
export function pendingAmong(migrations: Migration[], applied: string[]): Migration[] {
  const known = new Set(migrations.map(({ name }) => name));
  if (!applied.some((name) => known.has(name))) {
    throw new Error('it is not a local-aws database');
  }
  if (!applied.every((name) => known.has(name))) {
    throw new Error('it was written by a newer local-aws');
  }
  return migrations.filter(({ name }) => !applied.includes(name));
}

export function migrate(connection: Sqlite.Database, migrations: Migration[]): void {
  // Prisma alters a table by dropping and remaking it, which must not cascade; a transaction ignores this pragma.
  connection.pragma('foreign_keys = OFF');
  connection.transaction(() => {
    connection.exec(CREATE_HISTORY);
    for (const { name, sql } of migrations) {
      connection.exec(sql);
      connection.prepare(RECORD).run(randomUUID(), createHash('sha256').update(sql).digest('hex'), name);
    }
  })();
  connection.pragma('foreign_keys = ON');
}
