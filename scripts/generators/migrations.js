import { readdirSync, readFileSync } from 'node:fs';

function embedded(constant, folder) {
  const migrations = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => ({ name, sql: readFileSync(`${folder}/${name}/migration.sql`, 'utf8') }));
  return `export const ${constant} = ${JSON.stringify(migrations, null, 2)};`;
}

/** Embeds the migrations, so that the package needs neither the folders nor the Prisma CLI. */
export function* generate() {
  yield ['migrations.ts', embedded('MIGRATIONS', 'prisma/migrations')];
  yield ['postgres-migrations.ts', embedded('POSTGRES_MIGRATIONS', 'prisma/postgres/migrations')];
}
