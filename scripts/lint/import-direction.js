import { importVisitor, locate } from './source-files.js';

function isAllowed(from, to) {
  return to.unit === from.unit || to.unit === 'generated' || to.layer < from.layer;
}

/** ESLint rule: imports point down the layers, and no service imports another. */
export const importDirection = {
  meta: { type: 'problem', messages: { direction: '{{from}} may not import {{to}}; see PROJECT_STRUCTURE.md.' } },
  create(context) {
    const from = locate(context.filename);
    return importVisitor(context, (node, file) => {
      const to = locate(file);
      if (!isAllowed(from, to)) {
        context.report({ node, messageId: 'direction', data: { from: from.unit, to: to.unit } });
      }
    });
  },
};
