// PostgreSQL's schema is derived from SQLite's, with the same values in the same columns: times are epoch milliseconds,
// and truth values are 1 and 0. prisma/postgres/migrated.prisma is that schema as of its last migration.
// Usage: node scripts/postgres-schema.js checks that no migration is missing.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const MIGRATED = 'prisma/postgres/migrated.prisma';

export function derivedSchema() {
  const sources = readdirSync('prisma/schema').map((name) => readFileSync(`prisma/schema/${name}`, 'utf8'));
  const modelsOf = (text) =>
    text
      .replace(/^\s*\/\/.*\n/gm, '')
      .replace(/ +/g, ' ')
      .match(/^model [^]*?^}/gm) ?? [];
  const shared = sources.flatMap(modelsOf).map((model) =>
    model
      .replace(/ (DateTime|Int)\b/g, ' BigInt')
      .replace(/ Boolean\b/g, ' Int')
      .replace(/@default\((true|false)\)/g, (_, truth) => `@default(${Number(truth === 'true')})`),
  );
  const own = modelsOf(readFileSync('prisma/postgres/own.prisma', 'utf8'));
  return `// Written by \`npm run migration:new\`.\ndatasource db {\n provider = "postgresql"\n}\n${[...shared, ...own].join('\n')}\n`;
}

export function prismaDiff(...options) {
  return execFileSync(
    process.execPath,
    ['node_modules/prisma/build/index.js', 'migrate', 'diff', ...options, '--script'],
    { encoding: 'utf8' },
  ).trim();
}

/** From the last migration to today's schema. Text is ordered by its bytes, as SQLite's is. */
export function pendingSql() {
  const folder = mkdtempSync(path.join(tmpdir(), 'local-aws-schema-'));
  writeFileSync(`${folder}/schema.prisma`, derivedSchema());
  const sql = prismaDiff(
    ...(existsSync(MIGRATED) ? ['--from-schema', MIGRATED] : ['--from-empty']),
    '--to-schema',
    `${folder}/schema.prisma`,
  );
  rmSync(folder, { recursive: true });
  return sql.replace(/^-- CreateSchema\n.*\n+/, '').replace(/ TEXT\b/g, ' TEXT COLLATE "C"');
}

if (import.meta.filename === process.argv[1] && readFileSync(MIGRATED, 'utf8') !== derivedSchema()) {
  console.error("PostgreSQL's migrations are behind the schema. Run npm run migration:new.");
  process.exit(1);
}
