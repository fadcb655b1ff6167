import { readdirSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const SUFFIX = '.manifest.ts';

const filesIn = (folder) => readdirSync(folder).map((name) => path.posix.join(folder, name));

/** The folders that hold a service each. */
export const serviceFolders = () => [...filesIn('src/services'), 'src/consul'];

/** Sorted by id within their folder. */
export function manifestFiles() {
  const files = serviceFolders()
    .flatMap(filesIn)
    .filter((file) => file.endsWith(SUFFIX));
  return files.map((file) => ({ id: path.basename(file, SUFFIX), file }));
}

const withoutLazyImports = {
  name: 'without-lazy-imports',
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined)),
};

/** Runs a manifest before anything is compiled. */
export async function readManifest(file) {
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    plugins: [withoutLazyImports],
  });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).manifest;
}

export const identifierOf = (id) => id.replaceAll('-', '_');
