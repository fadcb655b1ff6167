import { useState, type ReactNode } from 'react';
import type { Aws } from '../../api/aws';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { toJson } from '../../json';
import { nameOf, places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { Select } from '../../ui/fields';
import { Link } from '../../ui/navigation';
import { Page, Tabs } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Mono, Time } from '../../ui/text';
import { AccessControl } from './access';
import { STARTER_POLICY } from './identities';

const NAME = { name: { label: 'Name' } };

interface IdentitiesProps {
  kind: 'user' | 'group' | 'role';
  read: (aws: Aws) => Promise<{ Arn: string | undefined; CreateDate: Date | undefined }[]>;
  children: ReactNode;
}

function Identities({ kind, read, children }: IdentitiesProps) {
  return (
    <ResourceTable
      query={useRead(['identities', kind], read)}
      toolbar={children}
      id={({ Arn }) => nameOf(Arn)}
      columns={{
        Name: ({ Arn }) => <Link place={places[kind](nameOf(Arn))}>{nameOf(Arn)}</Link>,
        ARN: ({ Arn }) => <Mono>{Arn}</Mono>,
        Created: ({ CreateDate }) => <Time of={CreateDate} />,
      }}
      empty={`No ${kind}s in this account.`}
    />
  );
}

function Policies() {
  const { iam } = useAws();
  const [scope, setScope] = useState<'Local' | 'AWS'>('Local');
  const toolbar = (
    <>
      <Select
        aria-label="Managed by"
        options={{ Local: 'Yours', AWS: "AWS's" }}
        value={scope}
        onChange={(value) => setScope(value as typeof scope)}
      />
      <CreateDialog
        label="Create policy"
        fields={{ ...NAME, PolicyDocument: { label: 'Document', kind: 'json', initial: STARTER_POLICY } }}
        run={({ name, PolicyDocument }) => iam.createPolicy({ PolicyName: name, PolicyDocument })}
        then={({ Policy }) => places.policy(Policy?.Arn)}
      />
    </>
  );
  return (
    <ResourceTable
      query={useRead(['policies', scope], (aws) => list.policies(aws, scope), { once: scope === 'AWS' })}
      toolbar={toolbar}
      id={({ PolicyName }) => PolicyName}
      columns={{
        Name: ({ Arn, PolicyName }) => <Link place={places.policy(Arn)}>{PolicyName}</Link>,
        Attachments: ({ AttachmentCount }) => AttachmentCount,
        Changed: ({ UpdateDate }) => <Time of={UpdateDate} />,
      }}
      numeric={['Attachments', 'Changed']}
      empty="No policies in this account."
    />
  );
}

export function IamPage() {
  const { iam, globalArn } = useAws();
  const trust = toJson({
    Version: '2012-10-17',
    Statement: [{ Effect: 'Allow', Principal: { AWS: globalArn('iam', 'root') }, Action: 'sts:AssumeRole' }],
  });
  const tabs = {
    Roles: (
      <Identities kind="role" read={list.roles}>
        <CreateDialog
          label="Create role"
          fields={{ ...NAME, document: { label: 'Trust policy', kind: 'json', initial: trust } }}
          run={({ name, document }) => iam.createRole({ RoleName: name, AssumeRolePolicyDocument: document })}
          then={(_answer, { name }) => places.role(name)}
        />
      </Identities>
    ),
    Users: (
      <Identities kind="user" read={list.users}>
        <CreateDialog
          label="Create user"
          fields={NAME}
          run={({ name }) => iam.createUser({ UserName: name })}
          then={(_answer, { name }) => places.user(name)}
        />
      </Identities>
    ),
    Groups: (
      <Identities kind="group" read={list.groups}>
        <CreateDialog
          label="Create group"
          fields={NAME}
          run={({ name }) => iam.createGroup({ GroupName: name })}
          then={(_answer, { name }) => places.group(name)}
        />
      </Identities>
    ),
    Policies: <Policies />,
    'Access control': <AccessControl />,
  };
  return (
    <Page title="IAM">
      <Tabs tabs={tabs} />
    </Page>
  );
}
