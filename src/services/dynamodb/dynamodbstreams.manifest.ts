import type { ServiceManifest } from '../../conventions/manifest.js';

export const manifest: ServiceManifest = {
  load: async () => (await import('./dynamodbstreams.module.js')).DynamoDbStreamsModule,
  wire: {
    client: 'dynamodb-streams',
    prefix: 'DynamoDbStreams',
    errorNamespace: 'com.amazonaws.dynamodb.v20120810',
    sendsChecksum: true,
  },
};
