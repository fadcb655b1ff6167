import { Plus, Power } from 'lucide-react';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { ActionButton, DeleteDialog, FormDialog } from '../../ui/actions';
import { Code } from '../../ui/code';
import { ResourceTable } from '../../ui/table';
import { Copyable, Status, Time } from '../../ui/text';

export function AccessKeys({ UserName }: { UserName: string }) {
  const { iam } = useAws();
  const create = (
    <FormDialog
      label="Create access key"
      icon={Plus}
      description="As on AWS, its secret is shown only once."
      submit="Create"
      run={() => iam.createAccessKey({ UserName })}
      result={({ AccessKey: key }) => (
        <Code
          text={`export AWS_ACCESS_KEY_ID=${key?.AccessKeyId ?? ''}\nexport AWS_SECRET_ACCESS_KEY=${key?.SecretAccessKey ?? ''}`}
        />
      )}
    />
  );
  return (
    <ResourceTable
      title="Access keys"
      toolbar={create}
      query={useRead(
        ['access-keys', UserName],
        async () => (await iam.listAccessKeys({ UserName })).AccessKeyMetadata ?? [],
      )}
      id={(key) => key.AccessKeyId}
      columns={{
        Key: (key) => <Copyable text={key.AccessKeyId} />,
        Status: (key) => <Status of={key.Status} />,
        Created: (key) => <Time of={key.CreateDate} />,
      }}
      actions={({ AccessKeyId = '', Status: status }) => (
        <>
          <ActionButton
            compact
            label={status === 'Active' ? 'Deactivate' : 'Activate'}
            icon={Power}
            run={() =>
              iam.updateAccessKey({ UserName, AccessKeyId, Status: status === 'Active' ? 'Inactive' : 'Active' })
            }
          />
          <DeleteDialog
            compact
            subject={`the key ${AccessKeyId}`}
            run={() => iam.deleteAccessKey({ UserName, AccessKeyId })}
          />
        </>
      )}
      empty="No access keys."
    />
  );
}
