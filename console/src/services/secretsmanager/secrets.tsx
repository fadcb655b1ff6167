import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Page } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Status, Time } from '../../ui/text';

export function SecretsPage() {
  const { secrets } = useAws();
  const create = (
    <CreateDialog
      label="Create secret"
      fields={{
        Name: { label: 'Name' },
        SecretString: { label: 'Value', kind: 'text' },
        description: { label: 'Description', half: true, optional: true },
        key: { label: 'KMS key', half: true, optional: true, placeholder: 'alias/aws/secretsmanager' },
      }}
      run={({ description, key, ...secret }) =>
        secrets.createSecret({ ...secret, Description: description || undefined, KmsKeyId: key || undefined })
      }
      then={({ Name }) => places.secret(Name)}
    />
  );
  return (
    <Page title="Secrets Manager" actions={create}>
      <ResourceTable
        query={useRead(['secrets'], list.secrets)}
        id={(secret) => secret.Name}
        columns={{
          Secret: ({ Name }) => <Link place={places.secret(Name)}>{Name}</Link>,
          Description: (secret) => secret.Description,
          State: (secret) => <Status of={secret.DeletedDate ? 'Pending deletion' : 'Active'} />,
          Changed: (secret) => <Time of={secret.LastChangedDate} />,
        }}
        empty="No secrets in this account and region."
      />
    </Page>
  );
}
