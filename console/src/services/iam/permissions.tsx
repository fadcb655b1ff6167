import { Paperclip, Plus } from 'lucide-react';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { EditDocument } from '../../ui/document';
import { Link } from '../../ui/navigation';
import { ResourceTable } from '../../ui/table';
import { Excerpt, Mono } from '../../ui/text';
import { documentOf, STARTER_POLICY, type Identity } from './identities';

function AttachPolicy({ identity }: { identity: Identity }) {
  const aws = useAws();
  const own = useRead(['policies', 'Local'], () => list.policies(aws)).data ?? [];
  async function arnOf(policy: string): Promise<string> {
    if (policy.startsWith('arn:')) {
      return policy;
    }
    const isNamed = ({ PolicyName }: { PolicyName?: string }) => PolicyName === policy;
    const found = own.find(isNamed) ?? (await list.policies(aws, 'All')).find(isNamed);
    if (!found?.Arn) {
      throw new Error(`There is no policy ${policy}.`);
    }
    return found.Arn;
  }
  return (
    <FormDialog
      label="Attach policy"
      icon={Paperclip}
      submit="Attach"
      fields={{
        policy: {
          label: 'Policy',
          suggestions: own.map(({ PolicyName = '' }) => PolicyName),
          hint: "The name or ARN of one of yours, or of AWS's, such as AmazonS3ReadOnlyAccess.",
        },
      }}
      run={async ({ policy }) => identity.attach(await arnOf(policy))}
    />
  );
}

export function Permissions({ identity }: { identity: Identity }) {
  const { kind, name } = identity;
  const attached = useRead(['attached', kind, name], async () => (await identity.attached()).AttachedPolicies ?? []);
  const inline = useRead(['inline', kind, name], async () => {
    const { PolicyNames = [] } = await identity.inline();
    return Promise.all(
      PolicyNames.map(async (policy) => ({
        policy,
        text: documentOf((await identity.getInline(policy)).PolicyDocument),
      })),
    );
  });
  const addInline = (
    <FormDialog
      label="Add inline policy"
      icon={Plus}
      submit="Save"
      fields={{ policy: { label: 'Name' }, text: { label: 'Document', kind: 'json', initial: STARTER_POLICY } }}
      run={({ policy, text }) => identity.putInline(policy, text)}
    />
  );
  return (
    <>
      <ResourceTable
        title="Attached policies"
        toolbar={<AttachPolicy identity={identity} />}
        query={attached}
        id={(policy) => policy.PolicyArn}
        columns={{
          Policy: ({ PolicyArn, PolicyName }) => <Link place={places.policy(PolicyArn)}>{PolicyName}</Link>,
          ARN: ({ PolicyArn }) => <Mono>{PolicyArn}</Mono>,
        }}
        actions={({ PolicyArn = '', PolicyName = '' }) => (
          <DeleteDialog
            compact
            verb="Detach"
            subject={PolicyName}
            description="The policy itself stays."
            run={() => identity.detach(PolicyArn)}
          />
        )}
        empty="No policies are attached."
      />
      <ResourceTable
        title="Inline policies"
        toolbar={addInline}
        query={inline}
        id={({ policy }) => policy}
        columns={{ Policy: ({ policy }) => policy, Document: ({ text }) => <Excerpt text={text} /> }}
        actions={({ policy, text }) => (
          <>
            <EditDocument compact title={policy} text={text} save={(edited) => identity.putInline(policy, edited)} />
            <DeleteDialog compact subject={`the policy ${policy}`} run={() => identity.deleteInline(policy)} />
          </>
        )}
        empty="No inline policies."
      />
    </>
  );
}
