import { Plus } from 'lucide-react';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { places } from '../../places';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { ResourceTable } from '../../ui/table';
import type { Identity } from './identities';

const nameOf = ({ UserName, GroupName }: { UserName?: string; GroupName?: string }): string =>
  UserName ?? GroupName ?? '';

/** A user's groups, or a group's users. */
export function Memberships({ identity: { kind, name } }: { identity: Identity }) {
  const aws = useAws();
  const { iam } = aws;
  const side =
    kind === 'user'
      ? {
          label: 'Group',
          place: places.group,
          pairWith: (GroupName: string) => ({ UserName: name, GroupName }),
          candidates: async () => (await list.groups(aws)).map(nameOf),
          current: async () => (await iam.listGroupsForUser({ UserName: name })).Groups?.map(nameOf) ?? [],
        }
      : {
          label: 'User',
          place: places.user,
          pairWith: (UserName: string) => ({ UserName, GroupName: name }),
          candidates: async () => (await list.users(aws)).map(nameOf),
          current: async () => (await iam.getGroup({ GroupName: name, MaxItems: 1000 })).Users?.map(nameOf) ?? [],
        };
  const add = (
    <FormDialog
      label={kind === 'user' ? 'Add to group' : 'Add user'}
      icon={Plus}
      submit="Add"
      fields={{ other: { label: side.label, suggestions: useRead(['candidates', kind], side.candidates).data } }}
      run={({ other }) => iam.addUserToGroup(side.pairWith(other))}
    />
  );
  return (
    <ResourceTable
      title={`${side.label}s`}
      toolbar={add}
      query={useRead(['memberships', kind, name], side.current)}
      id={(other) => other}
      columns={{ [side.label]: (other: string) => <Link place={side.place(other)}>{other}</Link> }}
      actions={(other) => {
        const pair = side.pairWith(other);
        return (
          <DeleteDialog
            compact
            verb="Remove"
            subject={`${pair.UserName} from ${pair.GroupName}`}
            description="The user itself stays."
            run={() => iam.removeUserFromGroup(pair)}
          />
        );
      }}
      empty={kind === 'user' ? 'This user is in no group.' : 'This group has no users.'}
    />
  );
}
