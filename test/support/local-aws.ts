import type * as Library from '../../src/index.js';

import { newSchemaUrl } from './postgres.js';

const built = Reflect.get(globalThis, 'builtPackage') as typeof Library;

export const startLocalAws: typeof built.startLocalAws = (options) =>
  built.startLocalAws({ databaseUrl: newSchemaUrl(), ...options });

interface Caller {
  accountId?: string;
  region?: string;
}

type ClientClass<Client> = new (config: object) => Client;

export interface TestInstance extends Library.LocalAws {
  /** A real SDK client that never retries. Call it at the top of a file or in a test. */
  client<Client>(type: ClientClass<Client>, options?: Caller & Record<string, unknown>): Client;
}

/** One instance for a test file, reset before each test. Await it at the top of the file. */
export async function useLocalAws(options: Library.LocalAwsOptions = {}): Promise<TestInstance> {
  const local = await startLocalAws(options);
  beforeEach(() => local.reset());
  afterAll(() => local.close());
  return Object.assign(local, {
    client<Client>(type: ClientClass<Client>, { accountId = 'test', ...overrides }: Caller = {}) {
      const credentials = { accessKeyId: accountId, secretAccessKey: 'test' };
      return new type({ ...local.clientConfig, credentials, maxAttempts: 1, ...overrides });
    },
  });
}
