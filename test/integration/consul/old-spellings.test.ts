import { rawRequest } from '../../support/http.js';
import { useLocalAws } from '../../support/local-aws.js';

const local = await useLocalAws();
const call = async (method, path, body?) =>
  JSON.parse((await rawRequest(local.endpoints.consul, { method, path, body })).text);

it('takes `seperator` for `separator`', async () => {
  await call('PUT', '/v1/kv/a/b/c', 'v');

  expect(await call('GET', '/v1/kv/a/?keys&seperator=/')).toEqual(['a/b/']);
});

it('takes a lock delay in a fraction of a second', async () => {
  const { ID } = await call('PUT', '/v1/session/create', '{"LockDelay":0.001}');

  expect(await call('GET', `/v1/session/info/${ID}`)).toMatchObject([{ LockDelay: 1_000_000 }]);
});
