// Writes the next migration of each backend that needs one.
import { mkdirSync, writeFileSync } from 'node:fs';
import { derivedSchema, MIGRATED, pendingSql, prismaDiff } from './postgres-schema.js';

const [name] = process.argv.slice(2);
if (!/^[a-z0-9_]+$/.test(name ?? '')) {
  console.error('Usage: npm run migration:new -- lower_case_name');
  process.exit(2);
}

const migrations = {
  'prisma/migrations': prismaDiff('--from-migrations', 'prisma/migrations', '--to-schema', 'prisma/schema'),
  'prisma/postgres/migrations': pendingSql(),
};
for (const [parent, sql] of Object.entries(migrations).filter(([, text]) => text.includes(';'))) {
  const folder = `${parent}/${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/migration.sql`, `${sql}\n`);
  console.log(`Wrote ${folder}/migration.sql`);
}
writeFileSync(MIGRATED, derivedSchema());
