import { beforeEach } from 'vitest';

/** Gives the configuration of a client in this worker's own account, which each test finds empty. */
export function useOwnAccount() {
  const accountId = `1${(process.env.VITEST_POOL_ID ?? '0').padStart(11, '0')}`;
  beforeEach(async () => {
    await fetch(`${process.env.AWS_ENDPOINT_URL}/_local/reset?accountId=${accountId}`, { method: 'POST' });
  });
  return { credentials: { accessKeyId: accountId, secretAccessKey: 'test' } };
}
