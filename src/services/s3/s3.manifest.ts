import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./s3.module.js')).S3Module,
  wire: { client: 's3', prefix: 'S3', storesObjects: true, hasBareErrors: true },
  access: {
    conditionKeys: {
      s3: `authType delimiter ExistingObjectTag/* if-match if-none-match LocationConstraint max-keys object-lock-legal-hold
    object-lock-mode object-lock-retain-until-date prefix RequestObjectTag/* RequestObjectTagKeys ResourceAccount
    signatureAge signatureversion TlsVersion VersionId x-amz-*`,
    },
  },
  collections: {
    S3LifecycleReview: { member: ['key'] },
    S3Object: { member: ['key'] },
    S3Upload: { member: ['key', 'uploadId'] },
  },
  naming: {
    namesIn: ({ Bucket, Key }) => (typeof Bucket === 'string' && typeof Key === 'string' ? [`${Bucket}/${Key}`] : []),
    plainName: (resource) => resource,
  },
};
