import type { UsedPermission } from '../../access/used-permission.store.js';
import type { PolicyDocument } from './policy-document.js';

/** One statement for each set of resources, with the actions that were used on exactly those. */
export function leastPolicy(permissions: UsedPermission[]): PolicyDocument {
  const resourcesByAction = new Map<string, string[]>();
  for (const { action, resource } of permissions) {
    const resources = resourcesByAction.get(action) ?? [];
    resources.push(resource);
    resourcesByAction.set(action, resources);
  }
  const statements = new Map<string, PolicyDocument['Statement'][number]>();
  for (const [action, Resource] of resourcesByAction) {
    const key = JSON.stringify(Resource);
    statements.set(key, { Effect: 'Allow', Action: [...(statements.get(key)?.Action ?? []), action], Resource });
  }
  return { Version: '2012-10-17', Statement: [...statements.values()] };
}
