import { setImmediate } from 'node:timers/promises';
import { Instance } from '../../../src/apps/instance.js';
import { backgroundContext, servicePrincipal } from '../../../src/conventions/index.js';
import { resolveSettings } from '../../../src/platform/config/resolve-settings.js';
import { Dispatcher } from '../../../src/runtime/index.js';
import { ChangeSignals } from '../../../src/storage/index.js';
import { consulHttp } from '../../support/consul.js';

const SCOPE = { accountId: '000000000000', region: 'us-east-1' };
let instance;
let http;

beforeEach(async () => {
  const options = { port: 0, s3Port: 0, consulPort: 0, log: 'error' };
  instance = await Instance.start(resolveSettings({ options, variables: {} }));
  http = consulHttp(instance.endpoints.consul);
});
afterEach(() => instance.close());

function dispatch(action, input) {
  const context = backgroundContext(SCOPE, servicePrincipal('consul', SCOPE.accountId), '');
  return instance.get(Dispatcher).dispatch('consul', action, input, context);
}

it('starts at index 1', async () => {
  expect(await http.get('/kv/none')).toMatchObject({ status: 404, text: '', index: 1 });
});

it('takes plain input through the dispatcher', async () => {
  expect(await dispatch('PutKey', { Key: 'k', Value: 'text', Flags: 7, Datacenter: 'eu' })).toBe(true);

  const { Result } = await dispatch('GetKey', { Key: 'k', Datacenter: 'eu' });
  expect(Result).toMatchObject([{ Key: 'k', Flags: 7n }]);
  expect((await http.get('/kv/k?raw&dc=eu')).text).toBe('text');
  await expect(dispatch('PutKey', { Key: 'k', Value: 'x'.repeat(512 * 1024 + 1) })).rejects.toThrow('too large');
});

it('forgets a watcher whose client has left', async () => {
  const { watchers } = instance.get(ChangeSignals);
  const { leave } = await http.watch('/kv/k');
  expect(watchers.size).toBe(1);

  await leave();
  for (let turn = 0; turn < 10_000 && watchers.size > 0; turn += 1) {
    await setImmediate();
  }

  expect(watchers.size).toBe(0);
});
