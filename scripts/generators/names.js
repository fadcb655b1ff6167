// The names of actions and errors, for the library's types to suggest and for the admin API to check.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { manifestFiles, readManifest } from '../find-manifests.js';

const [OPERATION, ERROR] = [9, -3];
/** AWS answers with many codes that its models lack. The source spells them beside `ServiceError`, or in a list of errors. */
const CODE_IN_SOURCE = /ServiceError\(\s*'([A-Z][\w.]+)'/g;
const WORD_IN_ERRORS_FILE = /'([A-Z][a-z\d]*[A-Z][\w.]+|Throttling|Forbidden)'/g;

function codesUnder(...folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
  );
  return files
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => {
      const text = readFileSync(file, 'utf8');
      return [
        ...text.matchAll(CODE_IN_SOURCE),
        ...(file.endsWith('errors.ts') ? text.matchAll(WORD_IN_ERRORS_FILE) : []),
      ].map(([, code]) => code);
    });
}

const distinct = (names) => [...new Set(names)].sort();
const unionOf = (names) => names.map((name) => `'${name}'`).join(' | ') || 'never';

async function namesOf({ id, file }) {
  const { wire } = await readManifest(file);
  const schemas = wire ? Object.values(await import(`@aws-sdk/client-${wire.client}`)).filter(Array.isArray) : [];
  const modelled = (kind) => schemas.filter((schema) => schema[0] === kind).map(([, , name]) => name);
  const folder = path.dirname(file);
  const own = wire
    ? []
    : [...readFileSync(`${folder}/${id}.actions.ts`, 'utf8').matchAll(/: '(\w+)'/g)].map(([, name]) => name);
  return {
    id,
    actions: distinct([...modelled(OPERATION), ...own]),
    errors: distinct([...modelled(ERROR), ...codesUnder(folder)]),
  };
}

export async function* generate() {
  const services = await Promise.all(manifestFiles().map(namesOf));
  const common = distinct(
    codesUnder('src/protocols', 'src/access', 'src/runtime', 'src/audit', 'src/apps', 'src/admin/faults'),
  );
  const tableOf = (part) => services.map((service) => `  '${service.id}': ${unionOf(service[part])};`).join('\n');
  yield [
    'names.ts',
    `interface Actions {\n${tableOf('actions')}\n}
interface Errors {\n${tableOf('errors')}\n}
export type ServiceName = keyof Actions;
export type ActionName<Service = string> = Actions[Service extends ServiceName ? Service : ServiceName];
export type ErrorName<Service = string> = Errors[Service extends ServiceName ? Service : ServiceName] | ${unionOf(common)};`,
  ];
  const errors = Object.fromEntries(services.map(({ id, errors: own }) => [id, own]));
  yield [
    'error-names.ts',
    `export const COMMON_ERROR_NAMES = ${JSON.stringify(common)};\nexport const ERROR_NAMES = ${JSON.stringify(errors)};`,
  ];
}
