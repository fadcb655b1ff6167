import { randomBytes } from 'node:crypto';

/** Under `npm run test:postgres`, the URL of an empty schema. */
export function newSchemaUrl(server = process.env.TEST_POSTGRES_URL): string | undefined {
  return server && `${server}${server.includes('?') ? '&' : '?'}schema=test_${randomBytes(6).toString('hex')}`;
}
