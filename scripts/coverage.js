// Writes docs/coverage.md from the handler maps of the last build. With --check, fails if it is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { servedServices } from './served-services.js';

const PAGE = 'docs/coverage.md';

function section({ title, served, stubs }) {
  const list = (label, actions) => (actions.length === 0 ? [] : [`**${label}:** ${actions.join(', ')}`]);
  return [`## ${title}`, ...list('Served', served), ...list('Stubs', stubs)].join('\n\n');
}

const services = await servedServices();

const page = `# API coverage

Generated from the handler maps by \`npm run coverage:api\`. A stub answers \`UnsupportedOperationException\`
(S3: \`NotImplemented\`) and names itself; it never fakes success.

| Service | Served | Actions in the SDK |
| --- | --: | --: |
${services.map(({ title, served, stubs }) => `| ${title} | ${served.length} | ${served.length + stubs.length} |`).join('\n')}

${services.map(section).join('\n\n')}
`;

if (!process.argv.includes('--check')) {
  writeFileSync(PAGE, page);
  process.exit(0);
}
if (readFileSync(PAGE, 'utf8') !== page) {
  console.error(`${PAGE} is stale. Run: npm run coverage:api`);
  process.exit(1);
}
