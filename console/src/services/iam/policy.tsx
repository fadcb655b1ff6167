import { paginateListEntitiesForPolicy } from '@aws-sdk/client-iam';
import { Check } from 'lucide-react';
import { collect } from '../../api/aws';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { nameOf, places } from '../../places';
import { ActionButton, DeleteDialog } from '../../ui/actions';
import { Code } from '../../ui/code';
import { DetailPage } from '../../ui/detail-page';
import { DocumentPanel } from '../../ui/document';
import { Link, useParameters } from '../../ui/navigation';
import { Panel } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Badge, Time } from '../../ui/text';
import { documentOf } from './identities';

const LISTING = { to: '/iam', search: { tab: 'policies' } };

function Attachments({ PolicyArn }: { PolicyArn: string }) {
  const entities = useRead(['entities', PolicyArn], ({ iam }) =>
    collect(
      paginateListEntitiesForPolicy({ client: iam }, { PolicyArn }),
      ({ PolicyUsers = [], PolicyGroups = [], PolicyRoles = [] }) => [
        ...PolicyUsers.map(({ UserName }) => ['user', UserName] as const),
        ...PolicyGroups.map(({ GroupName }) => ['group', GroupName] as const),
        ...PolicyRoles.map(({ RoleName }) => ['role', RoleName] as const),
      ],
    ),
  );
  return (
    <ResourceTable
      query={entities}
      id={(entity) => entity.join(' ')}
      columns={{
        Name: ([kind, name]) => <Link place={places[kind](name)}>{name}</Link>,
        Kind: ([kind]) => <Badge>{kind}</Badge>,
      }}
      empty="The policy is attached to nothing."
    />
  );
}

function Versions({ PolicyArn }: { PolicyArn: string }) {
  const { iam } = useAws();
  return (
    <ResourceTable
      title="Versions"
      query={useRead(
        ['policy-versions', PolicyArn],
        async () => (await iam.listPolicyVersions({ PolicyArn })).Versions ?? [],
      )}
      id={(version) => version.VersionId}
      columns={{
        Version: ({ VersionId, IsDefaultVersion }) => (
          <>
            {VersionId} {IsDefaultVersion && <Badge tone="good">Default</Badge>}
          </>
        ),
        Created: (version) => <Time of={version.CreateDate} />,
      }}
      actions={({ VersionId = '', IsDefaultVersion }) =>
        !IsDefaultVersion && (
          <>
            <ActionButton
              compact
              label={`Make ${VersionId} the default`}
              icon={Check}
              run={() => iam.setDefaultPolicyVersion({ PolicyArn, VersionId })}
            />
            <DeleteDialog
              compact
              subject={`version ${VersionId}`}
              run={() => iam.deletePolicyVersion({ PolicyArn, VersionId })}
            />
          </>
        )
      }
      empty="No versions."
    />
  );
}

export function PolicyPage() {
  const { arn: PolicyArn = '' } = useParameters();
  const { iam } = useAws();
  const isOwn = !PolicyArn.includes(':iam::aws:');
  const query = useRead(['policy', PolicyArn], async () => {
    const VersionId = (await iam.getPolicy({ PolicyArn })).Policy?.DefaultVersionId;
    return documentOf((await iam.getPolicyVersion({ PolicyArn, VersionId })).PolicyVersion?.Document);
  });
  async function deletePolicy(): Promise<void> {
    if ((await iam.getPolicy({ PolicyArn })).Policy?.AttachmentCount) {
      throw new Error('The policy is attached. Detach it first.');
    }
    for (const { VersionId, IsDefaultVersion } of (await iam.listPolicyVersions({ PolicyArn })).Versions ?? []) {
      await (IsDefaultVersion ? undefined : iam.deletePolicyVersion({ PolicyArn, VersionId }));
    }
    await iam.deletePolicy({ PolicyArn });
  }
  const save = (PolicyDocument: string) => iam.createPolicyVersion({ PolicyArn, PolicyDocument, SetAsDefault: true });
  const remove = <DeleteDialog subject={`the policy ${nameOf(PolicyArn)}`} run={deletePolicy} then={() => LISTING} />;
  return (
    <DetailPage
      title={nameOf(PolicyArn)}
      crumbs={[['policies', LISTING]]}
      arn={PolicyArn}
      actions={isOwn && remove}
      query={query}
      tabs={(text) => ({
        Document: isOwn ? (
          <DocumentPanel title="Default version" text={text} save={save} />
        ) : (
          <Panel title="Managed by AWS">
            <Code text={text} />
          </Panel>
        ),
        Attachments: <Attachments PolicyArn={PolicyArn} />,
        ...(isOwn && { Versions: <Versions PolicyArn={PolicyArn} /> }),
      })}
    />
  );
}
