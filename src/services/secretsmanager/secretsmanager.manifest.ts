import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./secretsmanager.module.js')).SecretsManagerModule,
  wire: { client: 'secrets-manager', prefix: 'SecretsManager' },
  access: {
    conditionKeys: {
      secretsmanager: `BlockPublicPolicy ForceDeleteWithoutRecovery KmsKeyId Name RecoveryWindowInDays ResourceTag/*
    SecretId VersionId VersionStage`,
    },
  },
  naming: { plainName: (resource) => resource.replace(/^secret:|-\w{6}$/g, '') },
};
