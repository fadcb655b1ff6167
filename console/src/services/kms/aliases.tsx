import { Plus } from 'lucide-react';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { ResourceTable } from '../../ui/table';
import { Mono, Time } from '../../ui/text';

export const aliasName = (name: string): string => (name.startsWith('alias/') ? name : `alias/${name}`);

/** Of one key, or of all. */
export function Aliases({ keyId }: { keyId?: string }) {
  const { kms } = useAws();
  const aliases = useRead(['aliases-of', keyId], async (aws) =>
    (await list.aliases(aws)).filter(({ TargetKeyId }) => !keyId || TargetKeyId === keyId),
  );
  const keys = useRead(['keys'], list.keys).data;
  const create = (
    <FormDialog
      label="Create alias"
      icon={Plus}
      submit="Create"
      fields={{ name: { label: 'Name' }, key: { label: 'Key id', suggestions: keys, when: () => !keyId } }}
      run={({ name, key }) => kms.createAlias({ AliasName: aliasName(name), TargetKeyId: keyId ?? key })}
    />
  );
  return (
    <ResourceTable
      query={aliases}
      toolbar={create}
      id={(alias) => alias.AliasName}
      columns={{
        Alias: (alias) => alias.AliasName,
        Key: ({ TargetKeyId }) => (
          <Link place={places.key(TargetKeyId)}>
            <Mono>{TargetKeyId}</Mono>
          </Link>
        ),
        Created: (alias) => <Time of={alias.CreationDate} />,
      }}
      actions={({ AliasName = '' }) =>
        !AliasName.startsWith('alias/aws/') && (
          <DeleteDialog compact subject={AliasName} run={() => kms.deleteAlias({ AliasName })} />
        )
      }
      empty="No aliases."
    />
  );
}
