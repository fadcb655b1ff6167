import { Camera, Download, History, RotateCcw, Upload } from 'lucide-react';
import { admin, adminUrlWithToken, type Snapshot } from '../../api/admin';
import { useRead } from '../../api/queries';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { Button } from '../../ui/button';
import { Page } from '../../ui/page';
import { ResourceTable } from '../../ui/table';
import { Time } from '../../ui/text';
import { ClockPanel } from './clock';
import { Faults } from './faults';

const IMPORT_METHODS = { PATCH: 'Merge it in, deleting nothing', PUT: 'Replace all state' };

const snapshotPath = (name: string): string => `snapshots/${encodeURIComponent(name)}`;

function Snapshots() {
  const save = (
    <FormDialog
      label="Save snapshot"
      icon={Camera}
      submit="Save"
      fields={{ name: { label: 'Name', hint: 'Replaces any snapshot of that name.' } }}
      run={({ name }) => admin.send('PUT', snapshotPath(name))}
    />
  );
  return (
    <ResourceTable
      title="Snapshots"
      toolbar={save}
      query={useRead(['snapshots'], async () => (await admin.get<{ snapshots: Snapshot[] }>('snapshots')).snapshots)}
      id={({ name }) => name}
      columns={{ Snapshot: ({ name }) => name, Saved: ({ createdAt }) => <Time of={createdAt} /> }}
      actions={({ name }) => (
        <>
          <FormDialog
            compact
            destructive
            label={`Restore ${name}`}
            title={`Restore ${name}?`}
            description="This replaces all state, in every account and region."
            icon={History}
            submit="Restore"
            done="Snapshot restored"
            run={() => admin.send('POST', `${snapshotPath(name)}/restore`)}
          />
          <DeleteDialog compact subject={`the snapshot ${name}`} run={() => admin.send('DELETE', snapshotPath(name))} />
        </>
      )}
      empty="No snapshots. One holds all state, and outlives a reset."
    />
  );
}

export function ControlsPage() {
  const actions = (
    <>
      <Button
        label="Export"
        icon={Download}
        onClick={() =>
          Object.assign(document.createElement('a'), { href: adminUrlWithToken('state'), download: '' }).click()
        }
      />
      <FormDialog
        label="Import"
        title="Import an archive"
        icon={Upload}
        submit="Import"
        done="Archive imported"
        fields={{ archive: { label: 'Archive', kind: 'file' }, method: { label: 'Mode', options: IMPORT_METHODS } }}
        run={({ method }, form) => admin.send(method, 'state', form.get('archive') as File)}
      />
      <FormDialog
        destructive
        label="Reset"
        title="Reset everything?"
        description="This wipes all resources, faults and activity, puts the clock back, and applies the init file again. Snapshots stay."
        icon={RotateCcw}
        tone="danger"
        submit="Reset"
        done="Everything was reset"
        run={() => admin.send('POST', 'reset')}
      />
    </>
  );
  return (
    <Page title="Controls" actions={actions}>
      <ClockPanel />
      <Snapshots />
      <Faults />
    </Page>
  );
}
