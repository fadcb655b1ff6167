import type { ServiceManifest } from '../../conventions/manifest.js';

declare module '../../runtime/calls.js' {
  interface InternalCalls {
    sns: {
      GetSigningCertificate: [{ fileName: string }, string | undefined];
      OptOutPhoneNumber: [{ phoneNumber: string }, unknown];
      ReadOutbox: [{ protocol: unknown; endpoint: unknown; limit: unknown }, object];
    };
  }
}

export const manifest: ServiceManifest = {
  load: async () => (await import('./sns.module.js')).SnsModule,
  wire: { client: 'sns', prefix: 'Sns' },
  access: { sendsSourceOwner: true, conditionKeys: { sns: `Endpoint Protocol` } },
  collections: { SnsPlatformEndpoint: { member: ['id'] }, SnsSubscription: { member: ['protocol', 'endpoint'] } },
  target: ({ arn }, { body, subject }) => ({
    action: 'Publish',
    input: { TopicArn: arn, Subject: subject, Message: body },
  }),
};
