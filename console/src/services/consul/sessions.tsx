import { LockOpen, Plus, RefreshCw } from 'lucide-react';
import type { Entry } from '../../api/consul';
import { useRead } from '../../api/queries';
import { duration } from '../../format';
import { ActionButton, DeleteDialog, FormDialog } from '../../ui/actions';
import { filled } from '../../ui/fields';
import { Link } from '../../ui/navigation';
import { ResourceTable } from '../../ui/table';
import { Copyable, Mono } from '../../ui/text';
import { useSpace } from './space';

export function Sessions() {
  const { consul, space, placeOf } = useSpace();
  const sessions = useRead(['consul-sessions', space], () => consul.sessions());
  const hasSessions = Boolean(sessions.data?.length);
  const locks = useRead(['consul-locks', space, hasSessions], async () =>
    hasSessions && (await consul.keys()).length > 0
      ? (await consul.entries('', { recurse: '' })).filter(({ Session }) => Session)
      : [],
  );
  async function release({ Key, Session = '' }: Entry): Promise<void> {
    // A release writes the value too, and the holder may have changed it since the list was read.
    const [latest] = await consul.entries(Key);
    if (!latest || !(await consul.put(Key, latest.Value, { release: Session, flags: latest.Flags }))) {
      throw new Error('That session no longer holds the lock.');
    }
  }
  const create = (
    <FormDialog
      label="Create session"
      icon={Plus}
      submit="Create"
      fields={{
        Name: { label: 'Name', optional: true },
        TTL: { label: 'TTL', optional: true, placeholder: '30s' },
        Behavior: { label: 'When it ends', options: { release: 'Release its keys', delete: 'Delete its keys' } },
      }}
      run={(settings) => consul.session('create', filled(settings))}
    />
  );
  return (
    <>
      <ResourceTable
        title="Sessions"
        toolbar={create}
        query={sessions}
        id={({ ID }) => ID}
        columns={{
          Session: ({ ID }) => <Copyable text={ID} />,
          Name: ({ Name }) => Name,
          TTL: ({ TTL }) => TTL || 'None',
          'Lock delay': ({ LockDelay }) => duration(LockDelay / 1e9),
          Behavior: ({ Behavior }) => Behavior,
        }}
        actions={({ ID, Name, Behavior }) => (
          <>
            <ActionButton
              compact
              label="Renew"
              icon={RefreshCw}
              done="Session renewed"
              run={() => consul.session(`renew/${ID}`)}
            />
            <DeleteDialog
              compact
              verb="Destroy"
              subject={`the session ${Name || ID}`}
              description={`This will ${Behavior} the keys that it holds.`}
              run={() => consul.session(`destroy/${ID}`)}
            />
          </>
        )}
        empty="No sessions."
      />
      <ResourceTable
        title="Locks"
        query={locks}
        id={({ Key }) => Key}
        columns={{
          Key: ({ Key }) => <Link place={placeOf(Key)}>{Key}</Link>,
          'Held by': ({ Session }) =>
            sessions.data?.find(({ ID, Name }) => ID === Session && Name)?.Name ?? <Mono>{Session}</Mono>,
          'Times acquired': ({ LockIndex }) => LockIndex,
        }}
        numeric={['Times acquired']}
        actions={(entry) => (
          <FormDialog
            compact
            destructive
            label={`Release ${entry.Key}`}
            title={`Release ${entry.Key}?`}
            description="Its holder loses the lock."
            icon={LockOpen}
            submit="Release"
            run={() => release(entry)}
          />
        )}
        empty="No key is locked."
      />
    </>
  );
}
