// Lists what the build finds in the services' folders, so that no file of the source has to.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { identifierOf, manifestFiles, serviceFolders } from '../find-manifests.js';

const importPath = (file) => path.posix.relative('src/generated', file).replace(/\.ts$/, '.js');

export function* generate() {
  const manifests = manifestFiles();
  yield [
    'manifests.ts',
    [
      ...manifests.map(({ id, file }) => `import { manifest as ${identifierOf(id)} } from '${importPath(file)}';`),
      `export const MANIFESTS = { ${manifests.map(({ id }) => `'${id}': ${identifierOf(id)}`).join(', ')} };`,
    ].join('\n'),
  ];

  const indexes = serviceFolders()
    .map((folder) => `${folder}/resources/index.ts`)
    .filter(existsSync);
  yield [
    'resource-definitions.ts',
    [
      ...indexes.map((file, position) => `import { definitions as of${position} } from '${importPath(file)}';`),
      `export const RESOURCE_DEFINITIONS = { ${indexes.map((_, position) => `...of${position}`).join(', ')} };`,
    ].join('\n'),
  ];
}
