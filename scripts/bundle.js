// Bundles the output of `nest build`, which alone can emit decorator metadata.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const OPTIONAL_NEST_PACKAGES = [
  '@nestjs/microservices',
  '@nestjs/websockets',
  'class-transformer',
  'class-validator',
  'file-type',
];

const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['better-sqlite3', 'pg-native', ...OPTIONAL_NEST_PACKAGES],
  // Splitting may put a decorated class in a chunk that runs before the one with this polyfill.
  inject: ['reflect-metadata'],
  // Node's entry to RxJS is CommonJS, all of which would run at every start. Nest uses little of it.
  alias: {
    'rxjs/operators': './node_modules/rxjs/dist/esm/operators/index.js',
    rxjs: './node_modules/rxjs/dist/esm/index.js',
  },
  logLevel: 'error',
};

rmSync('dist', { recursive: true, force: true });
const [{ metafile }] = await Promise.all([
  build({
    ...shared,
    entryPoints: ['build/main.js', 'build/index.js'],
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    metafile: true,
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  }),
  // Jest's default mode can load neither ESM nor import().
  build({
    ...shared,
    entryPoints: ['build/index.js'],
    format: 'cjs',
    outfile: 'dist/index.cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: "'use strict'; const moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  }),
]);
chmodSync('dist/main.js', 0o755);
writeFileSync('build/bundled-files.json', JSON.stringify(Object.keys(metafile.inputs)));
