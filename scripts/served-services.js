import { ServiceRegistry } from '../build/runtime/service-registry.js';
import { StubActionHandler } from '../build/runtime/stub-action.handler.js';
import { Core } from '../build/apps/core.js';
import { AWS_SERVICES } from '../build/generated/catalog.js';
import { resolveSettings } from '../build/platform/config/resolve-settings.js';

/** Each AWS service of the last build, with the actions that it serves and those that are stubs. */
export async function servedServices() {
  const core = await Core.open(resolveSettings({ options: { log: 'error' }, variables: {} }));
  const services = [];
  for (const { id, title } of Object.values(AWS_SERVICES)) {
    const runtime = await core.container.get(ServiceRegistry).get(id);
    const actions = [...runtime.model.operations.keys()].sort();
    const stubs = actions.filter((action) => runtime.handlers.get(action) instanceof StubActionHandler);
    services.push({ runtime, title, stubs, served: actions.filter((action) => !stubs.includes(action)) });
  }
  await core.close();
  return services;
}
