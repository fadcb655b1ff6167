import { paginateListSecretVersionIds } from '@aws-sdk/client-secrets-manager';
import { collect } from '../../api/aws';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { toBase64 } from '../../format';
import { ActionButton, DeleteDialog } from '../../ui/actions';
import { ConcealedPanel } from '../../ui/concealed';
import { DetailPage } from '../../ui/detail-page';
import { Inspect } from '../../ui/inspect';
import { useParameters } from '../../ui/navigation';
import { ResourceTable } from '../../ui/table';
import { Tags } from '../../ui/tags';
import { Mono, Status, Time } from '../../ui/text';

function SecretValue({ SecretId, VersionId }: { SecretId: string; VersionId?: string }) {
  const { secrets } = useAws();
  async function read(): Promise<string> {
    const { SecretString = '', SecretBinary } = await secrets.getSecretValue({ SecretId, VersionId });
    return SecretBinary ? toBase64(SecretBinary) : SecretString;
  }
  const write = (SecretString: string) => secrets.putSecretValue({ SecretId, SecretString });
  return (
    <ConcealedPanel id={['secret', SecretId, VersionId].join()} read={read} write={VersionId ? undefined : write} />
  );
}

function Versions({ SecretId }: { SecretId: string }) {
  const versions = useRead(['secret-versions', SecretId], ({ secrets }) =>
    collect(
      paginateListSecretVersionIds({ client: secrets }, { SecretId, IncludeDeprecated: true }),
      (page) => page.Versions,
    ),
  );
  return (
    <ResourceTable
      title="Versions"
      query={versions}
      id={(version) => version.VersionId}
      columns={{
        Version: (version) => <Mono>{version.VersionId}</Mono>,
        Stages: (version) => version.VersionStages?.join(', '),
        Created: (version) => <Time of={version.CreatedDate} />,
      }}
      actions={({ VersionId }) => (
        <Inspect title="Version">
          <SecretValue SecretId={SecretId} VersionId={VersionId} />
        </Inspect>
      )}
      empty="The secret has no value yet."
    />
  );
}

export function SecretPage() {
  const { name: SecretId = '' } = useParameters();
  const { secrets } = useAws();
  const query = useRead(['secret', SecretId], () => secrets.describeSecret({ SecretId }));
  const actions = (
    <>
      {query.data?.DeletedDate && <ActionButton label="Restore" run={() => secrets.restoreSecret({ SecretId })} />}
      <DeleteDialog
        subject={`the secret ${SecretId}`}
        description="It can be restored for 30 days."
        fields={{ force: { label: 'Delete at once, without recovery', kind: 'checkbox' } }}
        run={({ force }) => secrets.deleteSecret({ SecretId, ForceDeleteWithoutRecovery: force ? true : undefined })}
        then={() => ({ to: '/secretsmanager' })}
      />
    </>
  );
  const tags = (
    <Tags
      resource={`secret ${SecretId}`}
      read={async () => (await secrets.describeSecret({ SecretId })).Tags}
      set={(tag) => secrets.tagResource({ SecretId, Tags: [tag] })}
      remove={(key) => secrets.untagResource({ SecretId, TagKeys: [key] })}
    />
  );
  return (
    <DetailPage
      title={SecretId}
      arn={query.data?.ARN}
      actions={actions}
      query={query}
      facts={(secret) => ({
        State: <Status of={secret.DeletedDate ? 'Pending deletion' : 'Active'} />,
        Description: secret.Description,
        'KMS key': secret.KmsKeyId ?? 'alias/aws/secretsmanager',
        Changed: <Time of={secret.LastChangedDate} />,
      })}
      tabs={() => ({
        Value: <SecretValue SecretId={SecretId} />,
        Versions: <Versions SecretId={SecretId} />,
        Tags: tags,
      })}
    />
  );
}
