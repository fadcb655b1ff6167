import { SecretsManager } from '@aws-sdk/client-secrets-manager';
import { useLocalAws } from '../../support/local-aws.js';
import { codeOf } from '../../support/refusal.js';

const local = await useLocalAws();
const secrets = local.client(SecretsManager);

it.each(['describeSecret', 'getSecretValue', 'deleteSecret', 'listSecretVersionIds'])(
  '%s refuses a name that no secret can have',
  async (action) => {
    expect(await codeOf(secrets[action]({ SecretId: 'two words' }))).toBe('ValidationException');
  },
);

it('keeps a secret under the default key from other accounts', async () => {
  const { ARN } = await secrets.createSecret({ Name: 's', SecretString: 'a' });
  const stranger = local.client(SecretsManager, { accountId: '111122223333' });

  expect(await codeOf(stranger.getSecretValue({ SecretId: ARN }))).toBe('InvalidRequestException');
});

it('drops AWSPENDING from the version that AWSCURRENT leaves', async () => {
  await secrets.createSecret({ Name: 's' });
  const { VersionId } = await secrets.putSecretValue({
    SecretId: 's',
    SecretString: 'a',
    VersionStages: ['AWSCURRENT', 'AWSPENDING'],
  });

  await secrets.putSecretValue({ SecretId: 's', SecretString: 'b' });

  expect((await secrets.describeSecret({ SecretId: 's' })).VersionIdsToStages[VersionId]).toEqual(['AWSPREVIOUS']);
});
