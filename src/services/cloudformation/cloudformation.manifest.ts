import type { ServiceManifest } from '../../conventions/manifest.js';

declare module '../../runtime/calls.js' {
  interface InternalCalls {
    cloudformation: {
      ConcludeNestedUpdate: [{ StackName: string; IsKept: boolean }, unknown];
    };
  }
}

export const manifest: ServiceManifest = {
  load: async () => (await import('./cloudformation.module.js')).CloudFormationModule,
  wire: { client: 'cloudformation', prefix: 'CloudFormation' },
  access: { conditionKeys: { cloudformation: `ChangeSetName ResourceTypes RoleArn StackPolicyUrl TemplateUrl` } },
};
