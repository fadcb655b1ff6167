import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import type Sqlite from 'better-sqlite3';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { StartupError } from '../../platform/startup-error.js';
import { storageFailureOf } from '../storage-failure.js';
import { claimFile } from './file-claim.js';
import { migrate, pendingMigrations } from './migrations.js';
import { SqliteDatabase } from './sqlite-database.js';

const REASONS: Record<string, string> = {
  SQLITE_BUSY: 'another process is using it',
  SQLITE_NOTADB: 'it is not a local-aws database',
};

export async function openDatabase(url: string): Promise<SqliteDatabase> {
  const path = pathOf(url);
  try {
    return await open(path);
  } catch (error) {
    throw cannotOpen(path, error);
  }
}

export function cannotOpen(path: string | undefined, error: unknown): StartupError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const reason = REASONS[code] ?? storageFailureOf(error) ?? message;
  return new StartupError(`Cannot open ${path ?? 'the database'}: ${reason}.`, { cause: error });
}

/** Prisma's parameters mean nothing here. Release 1.0.0 took them for part of the name, and such a file still opens. */
function pathOf(url: string): string | undefined {
  const whole = pathOfWhole(url);
  return whole !== undefined && existsSync(whole) ? whole : pathOfWhole(url.replace(/\?[^/]*$/, ''));
}

function pathOfWhole(url: string): string | undefined {
  if (url.endsWith(':memory:')) {
    return undefined;
  }
  return url.startsWith('file:///') ? fileURLToPath(url) : resolve(url.slice('file:'.length));
}

async function open(path: string | undefined): Promise<SqliteDatabase> {
  if (path !== undefined) {
    mkdirSync(dirname(path), { recursive: true });
  }
  const factory = new PrismaBetterSqlite3({ url: path ?? ':memory:', timeout: 0 }, { timestampFormat: 'unixepoch-ms' });
  const adapter = await factory.connect();
  // Stores must share Prisma's connection, which the adapter keeps protected.
  const connection = Reflect.get(adapter, 'client') as Sqlite.Database;
  let release: (() => Promise<void>) | undefined;
  try {
    release = path === undefined ? undefined : await claimFile(path);
    prepare(connection);
    return new SqliteDatabase(connection, adapter, path, release);
  } catch (error) {
    connection.close();
    await release?.();
    throw error;
  }
}

function prepare(connection: Sqlite.Database): void {
  // The lock lasts until the process ends, however it ends, and keeps a second process out.
  connection.pragma('locking_mode = EXCLUSIVE');
  // Checked before the first write, so that a file that is refused stays as it was.
  const pending = pendingMigrations(connection);
  connection.pragma('journal_mode = WAL');
  connection.pragma('synchronous = NORMAL');
  connection.pragma('temp_store = MEMORY');
  connection.exec('BEGIN EXCLUSIVE; COMMIT');
  migrate(connection, pending);
}
