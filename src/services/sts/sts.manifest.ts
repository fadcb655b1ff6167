import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./sts.module.js')).StsModule,
  wire: { client: 'sts', prefix: 'Sts' },
  access: {
    resourceTagPrefix: 'iam',
    conditionKeys: {
      saml: `aud sub`,
      sts: `DurationSeconds ExternalId RoleSessionName SourceIdentity TransitiveTagKeys`,
    },
  },
};
