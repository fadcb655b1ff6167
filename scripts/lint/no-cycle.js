import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { importVisitor, resolveImport, SOURCE } from './source-files.js';

const STATIC_IMPORT = /^(?:import|export)\s[^;']*?from '(\.[^']*)'/gm;
const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) && !file.includes(path.join('generated', 'prisma')) ? readFileSync(file, 'utf8') : '';
    importsByFile.set(
      file,
      [...text.matchAll(STATIC_IMPORT)].map(([, specifier]) => resolveImport(file, specifier)),
    );
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) {
      return chain;
    }
    importsOf(file)
      .filter((next) => !chains.has(next))
      .forEach((next) => chains.set(next, [...chain, next]));
  }
  return undefined;
}

/** ESLint rule: no file imports itself through others, not even for types. */
export const noCycle = {
  meta: { type: 'problem', messages: { cycle: 'This import leads back here: {{chain}}' } },
  create: (context) =>
    importVisitor(context, (node, file, { type }) => {
      const chain = type !== 'ImportExpression' && chainBetween(file, context.filename);
      if (chain) {
        context.report({
          node,
          messageId: 'cycle',
          data: { chain: chain.map((step) => path.relative(SOURCE, step)).join(' → ') },
        });
      }
    }),
};
