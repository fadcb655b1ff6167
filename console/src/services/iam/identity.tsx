import type { Role, User } from '@aws-sdk/client-iam';
import type { ReactNode } from 'react';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { duration } from '../../format';
import { DeleteDialog } from '../../ui/actions';
import { DetailPage } from '../../ui/detail-page';
import { DocumentPanel } from '../../ui/document';
import { useParameters } from '../../ui/navigation';
import { Tags } from '../../ui/tags';
import { Time } from '../../ui/text';
import { LeastPolicy } from './access';
import { AccessKeys } from './access-keys';
import { deleteWithPolicies, documentOf, groupNamed, roleNamed, userNamed, type Identity } from './identities';
import { Memberships } from './memberships';
import { Permissions } from './permissions';

interface IdentityProps {
  identity: Identity;
  tabs: (details: Partial<User & Role>) => Record<string, ReactNode>;
}

function IdentityPage({ identity, tabs }: IdentityProps) {
  const { kind, name, tags } = identity;
  const query = useRead([kind, name], async () => (await identity.describe()) ?? {});
  const listing = { to: '/iam', search: { tab: `${kind}s` } };
  const remove = (
    <DeleteDialog
      subject={`the ${kind} ${name}`}
      description="Its inline policies, attachments, keys and memberships go with it."
      run={() => deleteWithPolicies(identity)}
      then={() => listing}
    />
  );
  return (
    <DetailPage
      title={name}
      crumbs={[[`${kind}s`, listing]]}
      arn={query.data?.Arn}
      actions={remove}
      query={query}
      facts={(details) => ({
        Path: details.Path,
        Description: details.Description,
        'Longest session': details.MaxSessionDuration && duration(details.MaxSessionDuration),
        'Permissions boundary': details.PermissionsBoundary?.PermissionsBoundaryArn,
        Created: <Time of={details.CreateDate} />,
      })}
      tabs={(details) => ({
        Permissions: <Permissions identity={identity} />,
        ...tabs(details),
        ...(tags && {
          Tags: <Tags resource={`${kind} ${name}`} read={async () => (await identity.describe())?.Tags} {...tags} />,
        }),
      })}
    />
  );
}

export function UserPage() {
  const user = userNamed(useAws().iam, useParameters().name ?? '');
  return (
    <IdentityPage
      identity={user}
      tabs={({ Arn = '' }) => ({
        Groups: <Memberships identity={user} />,
        'Access keys': <AccessKeys UserName={user.name} />,
        'Least policy': <LeastPolicy principal={Arn} />,
      })}
    />
  );
}

export function GroupPage() {
  const group = groupNamed(useAws().iam, useParameters().name ?? '');
  return <IdentityPage identity={group} tabs={() => ({ Users: <Memberships identity={group} /> })} />;
}

export function RolePage() {
  const { iam } = useAws();
  const role = roleNamed(iam, useParameters().name ?? '');
  const trust = (PolicyDocument: string) => iam.updateAssumeRolePolicy({ RoleName: role.name, PolicyDocument });
  return (
    <IdentityPage
      identity={role}
      tabs={({ Arn = '', AssumeRolePolicyDocument }) => ({
        Trust: <DocumentPanel title="Trust policy" text={documentOf(AssumeRolePolicyDocument)} save={trust} />,
        'Least policy': <LeastPolicy principal={Arn} />,
      })}
    />
  );
}
