import { SQS } from '@aws-sdk/client-sqs';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { serve } from '../support/command-line.js';

const PRELOAD = new URL('../support/list-loaded-files.js', import.meta.url);

/** The modules of every chunk that a server loads for `use`. The bundler heads each with its path. */
async function modulesLoadedFor(use) {
  const folder = mkdtempSync(path.join(tmpdir(), 'local-aws-start-'));
  const LOADED_FILES = path.join(folder, 'files.json');
  const server = await serve([], { NODE_OPTIONS: `--import=${PRELOAD}`, LOADED_FILES });
  await use(server).finally(() => server.stop());
  const chunks = JSON.parse(readFileSync(LOADED_FILES, 'utf8')).map((url) => readFileSync(new URL(url), 'utf8'));
  rmSync(folder, { recursive: true });
  return [...new Set(chunks.flatMap((text) => text.match(/(?<=^\/\/ )(build|node_modules)\/\S+$/gm) ?? []))];
}

const isManifest = (module) => module.endsWith('.manifest.js');
const servicesAmong = (modules) =>
  modules.filter((module) => module.startsWith('build/services/') && !isManifest(module));

it('a start loads only the manifest of each service, and neither Express, Prisma nor PostgreSQL', async () => {
  const modules = await modulesLoadedFor(async () => undefined);

  expect(modules.filter(isManifest)).toContain('build/services/sqs/sqs.manifest.js');
  expect(servicesAmong(modules)).toEqual(['build/services/s3/http-contract.js']);
  expect(modules.filter((module) => /^node_modules\/(express|pg|@prisma\/client)\//.test(module))).toEqual([]);
  expect(modules.filter((module) => !isManifest(module)).length).toBeLessThan(800);
});

it('a call loads its own service, and no other', async () => {
  const modules = await modulesLoadedFor(({ clientConfig }) => new SQS(clientConfig).listQueues({}));

  expect(modules.filter((module) => /^build\/services\/.*\.module\.js$/.test(module))).toEqual([
    'build/services/sqs/sqs.module.js',
  ]);
});
