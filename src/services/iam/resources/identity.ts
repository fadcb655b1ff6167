import Joi from 'joi';
import type { Tag } from '../../../conventions/index.js';
import type { ActionOf } from '../../../runtime/index.js';
import {
  document,
  list,
  missingFrom,
  retag,
  string,
  strings,
  type Document,
} from '../../../runtime/resources/properties.js';
import type { Call } from '../../../runtime/resources/resource-definition.js';

export type IdentityKind = 'Role' | 'User' | 'Group';

export interface Identity {
  kind: IdentityKind;
  name: string;
}

/** What roles, users and groups have in common. */
export interface Permissions {
  Policies?: { PolicyName: string; PolicyDocument: Document }[];
  ManagedPolicyArns?: string[];
  PermissionsBoundary?: string;
  Tags?: Tag[];
}

export const GONE = ['NoSuchEntityException'];

export const permissions = {
  Policies: list(Joi.object({ PolicyName: string.required(), PolicyDocument: document.required() })),
  ManagedPolicyArns: strings,
};

export const holders = { Roles: strings, Users: strings, Groups: strings };
export type Holders = Partial<Record<keyof typeof holders, string[]>>;

export function identitiesOf(properties: Holders): Identity[] {
  return (['Role', 'User', 'Group'] as const).flatMap((kind) =>
    (properties[`${kind}s`] ?? []).map((name) => ({ kind, name })),
  );
}

/** Calls such as `Put%Policy`, where `%` stands for the identity's kind. */
export function callOn(
  { kind, name }: Identity,
  call: Call,
): (action: string, input?: object, tolerated?: string[]) => Promise<unknown> {
  return (action, input = {}, tolerated = []) =>
    call('iam', action.replace('%', kind) as ActionOf<'iam'>, { [`${kind}Name`]: name, ...input }, tolerated);
}

export async function changePermissions(
  identity: Identity,
  after: Permissions,
  before: Permissions,
  call: Call,
): Promise<void> {
  const act = callOn(identity, call);
  const namesOf = ({ Policies = [] }: Permissions): string[] => Policies.map(({ PolicyName }) => PolicyName);
  for (const PolicyName of missingFrom(namesOf(after), namesOf(before))) {
    await act('Delete%Policy', { PolicyName }, GONE);
  }
  for (const policy of missingFrom(before.Policies, after.Policies)) {
    await act('Put%Policy', policy);
  }
  for (const PolicyArn of missingFrom(after.ManagedPolicyArns, before.ManagedPolicyArns)) {
    await act('Detach%Policy', { PolicyArn }, GONE);
  }
  for (const PolicyArn of missingFrom(before.ManagedPolicyArns, after.ManagedPolicyArns)) {
    await act('Attach%Policy', { PolicyArn });
  }
  const { PermissionsBoundary } = after;
  if (PermissionsBoundary !== before.PermissionsBoundary) {
    await (PermissionsBoundary
      ? act('Put%PermissionsBoundary', { PermissionsBoundary })
      : act('Delete%PermissionsBoundary', {}, GONE));
  }
  await retag(
    after.Tags ?? [],
    before.Tags ?? [],
    (Tags) => act('Tag%', { Tags }),
    (TagKeys) => act('Untag%', { TagKeys }),
  );
}

/** Takes away only what the template gave, so that, as on AWS, what was added by hand blocks the deletion. */
export async function deleteIdentity(
  identity: Identity,
  { Policies, ManagedPolicyArns }: Permissions,
  call: Call,
): Promise<void> {
  await changePermissions(identity, {}, { Policies, ManagedPolicyArns }, call);
  await callOn(identity, call)('Delete%', {}, GONE);
}

/** `noun` is as in the names of IAM's tagging actions, and `subject` the member that names the resource. */
export function retagIn(
  noun: 'OpenIDConnectProvider' | 'SAMLProvider' | 'ServerCertificate' | 'MFADevice',
  subject: object,
  after: Tag[],
  before: Tag[],
  call: Call,
): Promise<void> {
  return retag(
    after,
    before,
    (Tags) => call('iam', `Tag${noun}`, { ...subject, Tags }),
    (TagKeys) => call('iam', `Untag${noun}`, { ...subject, TagKeys }),
  );
}
