import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./iam.module.js')).IamModule,
  wire: { client: 'iam', prefix: 'Iam' },
  access: {
    keeps: 'policies',
    homeRegion: 'us-east-1',
    conditionKeys: { iam: `AWSServiceName PassedToService PermissionsBoundary PolicyARN ResourceTag/*` },
  },
};
