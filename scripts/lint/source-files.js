import path from 'node:path';

export const SOURCE = path.resolve(import.meta.dirname, '../../src');

/** From the bottom up. What stands beside these, such as the command line, is on top. */
const LAYERS = [
  ['platform'],
  ['storage', 'policy', 'protocols'],
  ['conventions'],
  ['audit', 'access'],
  ['runtime'],
  ['services', 'consul'],
  ['admin'],
  ['apps'],
];
export const SERVICE_LAYER = LAYERS.findIndex((folders) => folders.includes('services'));

export function locate(file) {
  const [folder, child] = path.relative(SOURCE, file).split(path.sep);
  const layer = LAYERS.findIndex((folders) => folders.includes(folder));
  if (layer === -1) {
    return { unit: folder === 'generated' ? folder : 'the entry points', layer: LAYERS.length };
  }
  return { unit: folder === 'services' ? `services/${child}` : folder, layer };
}

export const resolveImport = (from, specifier) => path.resolve(path.dirname(from), specifier.replace(/\.js$/, '.ts'));

/** Calls `visit` with each relative import's node, the file that it names, and its declaration. */
export function importVisitor(context, visit) {
  return {
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'(declaration) {
      const { source } = declaration;
      if (source?.value?.startsWith('.')) {
        visit(source, resolveImport(context.filename, source.value), declaration);
      }
    },
  };
}
