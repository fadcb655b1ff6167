import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./kms.module.js')).KmsModule,
  wire: { client: 'kms', prefix: 'Kms' },
  access: {
    keeps: 'keys',
    conditionKeys: {
      kms: `CallerAccount EncryptionAlgorithm EncryptionContext:* EncryptionContextKeys GranteePrincipal
    GrantIsForAWSResource GrantOperations KeyOrigin KeySpec KeyUsage MacAlgorithm MultiRegion RequestAlias
    ResourceAliases RetiringPrincipal SigningAlgorithm ViaService`,
    },
  },
  collections: { KmsGrant: { member: ['grantId'] } },
  naming: { plainName: (resource) => resource.replace(/^key\//, '') },
};
