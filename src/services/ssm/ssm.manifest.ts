import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./ssm.module.js')).SsmModule,
  wire: { client: 'ssm', prefix: 'Ssm' },
  access: { conditionKeys: { ssm: `Overwrite Recursive ResourceTag/*` } },
};
