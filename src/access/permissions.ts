import { parseArn, type RequestContext } from '../conventions/index.js';
import { isStructure, type Structure } from '../protocols/model/shapes.js';
import { isServiceError } from '../protocols/service-error.js';
import type { Need, Resource } from './access.js';
import { viaKeys } from './condition-keys.js';
import type { GuardedService } from './guarded-service.js';

export interface Permission {
  readonly action: string;
  readonly resource: Resource;
}

const ANY_RESOURCE: Resource = { arn: '*' };

/** An action of AWS's that declares nothing needs the permission of its own name, on every resource. */
export function needsOf(service: GuardedService, action: string): Need[] {
  return [service.handlerFor(action).access ?? (service.model?.operations.has(action) ? { on: '*' } : [])].flat();
}

export function iamActionsOf({ model, accessRules }: GuardedService, need: Need, action: string): string[] {
  return [need.action ?? `${model?.service.signingName}:${accessRules?.renamed?.get(action) ?? action}`].flat();
}

/** The resources of `iam:PassRole`, for roles that a request hands to `service`. */
export function passedRoles(arns: (string | undefined)[], service: string): Resource[] {
  return arns.flatMap((arn) => (arn ? { arn, keys: { 'iam:PassedToService': `${service}.amazonaws.com` } } : []));
}

export function ownerOf({ arn, accountId }: Resource): string | undefined {
  const named = parseArn(arn)?.accountId ?? '';
  return accountId ?? (/^\d{12}$/.test(named) ? named : undefined);
}

function isGiven(value: unknown): boolean {
  return Array.isArray(value) || isStructure(value) ? Object.keys(value).length > 0 : Boolean(value);
}

async function resourcesOf(
  { id, accessRules }: GuardedService,
  { on }: Need,
  action: string,
  input: Structure,
  context: RequestContext,
): Promise<Resource[]> {
  if (on === '*') {
    return [ANY_RESOURCE];
  }
  const finder = accessRules?.finders[on];
  if (!finder) {
    throw new Error(`${id} has no finder named ${on}`);
  }
  // A finder may use look-ups that take notes, and those are for the handler to take.
  return [await finder(input as never, { ...context, notes: {} }, action)].flat();
}

/** Turns what a handler declares into the actions and resources of one request. Call it inside a transaction. */
export async function permissionsFor(
  runtime: GuardedService,
  needs: Need[],
  input: Structure,
  context: RequestContext,
): Promise<Permission[]> {
  const permissions: Permission[] = [];
  for (const need of needs.filter(({ when }) => !when || [when].flat().some((member) => isGiven(input[member])))) {
    for (const action of iamActionsOf(runtime, need, context.action)) {
      const resources = await resourcesOf(runtime, need, action, input, context);
      permissions.push(...resources.map((resource) => ({ action, resource })));
    }
  }
  return permissions;
}

/** What KMS would ask of the caller for an encrypted resource. A key that KMS does not know asks nothing. */
export async function keyPermissionsFor(
  kms: GuardedService,
  resource: Resource,
  context: RequestContext,
): Promise<Permission[]> {
  const { keyId: KeyId, actions = [], context: EncryptionContext, region = context.region } = resource.encryption ?? {};
  const via = {
    ...context,
    accountId: ownerOf(resource) ?? context.accountId,
    region,
    viaService: context.service,
    firstViaService: context.firstViaService ?? context.viaService,
  };
  try {
    const permissions = await permissionsFor(kms, [{ action: actions, on: 'key' }], { KeyId, EncryptionContext }, via);
    return permissions.map(({ action, resource: key }) => ({
      action,
      resource: { ...key, keys: { ...key.keys, ...viaKeys(via) } },
    }));
  } catch (error) {
    if (!isServiceError(error)) {
      throw error;
    }
    return [];
  }
}
