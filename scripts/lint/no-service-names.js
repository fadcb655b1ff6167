import { manifestFiles } from '../find-manifests.js';
import { locate, SERVICE_LAYER } from './source-files.js';

const SERVICE_IDS = new Set(manifestFiles().map(({ id }) => id));

/** ESLint rule: what stands below the services learns of them from their manifests alone. */
export const noServiceNames = {
  meta: { type: 'problem', messages: { named: 'Let the manifest of {{id}} say this; see PROJECT_STRUCTURE.md.' } },
  create(context) {
    if (locate(context.filename).layer >= SERVICE_LAYER) {
      return {};
    }
    return {
      Literal(node) {
        if (SERVICE_IDS.has(node.value)) {
          context.report({ node, messageId: 'named', data: { id: node.value } });
        }
      },
    };
  },
};
