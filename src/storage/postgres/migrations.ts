import { createHash, randomUUID } from 'node:crypto';
import type pg from 'pg';
import { POSTGRES_MIGRATIONS } from '../../generated/postgres-migrations.js';
import { pendingAmong } from '../sqlite/migrations.js';
import { ask, type Address } from './connection.js';
import { lockKey } from './locks.js';

/** Prisma's own layout. */
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id VARCHAR(36) PRIMARY KEY, checksum VARCHAR(64) NOT NULL, finished_at TIMESTAMPTZ, migration_name VARCHAR(255) NOT NULL, logs TEXT,
  rolled_back_at TIMESTAMPTZ, started_at TIMESTAMPTZ NOT NULL DEFAULT now(), applied_steps_count INTEGER NOT NULL DEFAULT 0)`;
const RECORD =
  'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)';

/** In one transaction, and one instance at a time. Throws, giving the reason, for a schema that is foreign or newer. */
export async function migrate(client: pg.Client, { schema }: Address): Promise<void> {
  const column = async (text: string): Promise<string[]> =>
    (await ask(client, { text })).rows.map(([value]) => String(value));
  if ((await column('SHOW server_encoding'))[0] !== 'UTF8') {
    throw new Error('its encoding is not UTF8');
  }
  await ask(client, { text: `BEGIN; SELECT pg_advisory_xact_lock(${lockKey(schema, 'migrations')})` });
  const tables = await column(`SELECT tablename FROM pg_tables WHERE schemaname = '${schema}'`);
  const applied = tables.includes('_prisma_migrations')
    ? await column('SELECT migration_name FROM _prisma_migrations')
    : [];
  const pending = tables.length === 0 ? POSTGRES_MIGRATIONS : pendingAmong(POSTGRES_MIGRATIONS, applied);
  // Creating it, even if it exists, needs a right that the owner of a schema may lack.
  if ((await column(`SELECT 1 FROM pg_namespace WHERE nspname = '${schema}'`)).length === 0) {
    await ask(client, { text: `CREATE SCHEMA "${schema}"` });
  }
  for (const { name, sql } of pending) {
    await ask(client, { text: `${CREATE_HISTORY}; ${sql}` });
    await ask(client, { text: RECORD, values: [randomUUID(), createHash('sha256').update(sql).digest('hex'), name] });
  }
  await ask(client, { text: 'COMMIT' });
}
