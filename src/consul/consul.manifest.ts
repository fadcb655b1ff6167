import type { ServiceManifest } from '../conventions/manifest.js';

declare module '../runtime/calls.js' {
  interface InternalCalls {
    consul: {
      GetKey: [{ Key: string }, { Result: { Value: Uint8Array | null }[] }];
      PutKey: [{ Key: string; Value: Buffer; Cas?: bigint }, boolean];
    };
  }
}

export const manifest: ServiceManifest = {
  load: async () => (await import('./consul.module.js')).ConsulModule,
  belongsToNoAccount: true,
};
