import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./s3control.module.js')).S3ControlModule,
  wire: { client: 's3-control', prefix: 'S3Control', storesObjects: true },
};
