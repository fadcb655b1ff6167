import { MapPin } from 'lucide-react';
import { useState } from 'react';
import { useRead } from '../../api/queries';
import { CreateDialog, FormDialog } from '../../ui/actions';
import { useGo, useParameters } from '../../ui/navigation';
import { Page, Tabs } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { Card, FilterInput } from '../../ui/table';
import { KeyEditor } from './key-editor';
import { KeyTree } from './key-tree';
import { Sessions } from './sessions';
import { useSpace } from './space';

/** Up to this many keys, every folder starts open. */
const FEW_KEYS = 25;

function Keys() {
  const { consul, space } = useSpace();
  const { key } = useParameters();
  const [filter, setFilter] = useState('');
  const query = useRead(['consul-keys', space], () => consul.keys());
  function tree(all: string[]) {
    const keys = all.filter((name) => name.toLowerCase().includes(filter.toLowerCase()));
    if (keys.length === 0) {
      return <Empty>{filter ? 'Nothing matches the filter.' : 'No keys yet.'}</Empty>;
    }
    return (
      <nav aria-label="Keys" className="max-h-[70vh] overflow-y-auto p-2">
        <KeyTree prefix="" keys={keys} selected={key} isUnfolded={keys.length <= FEW_KEYS} />
      </nav>
    );
  }
  return (
    <div className="grid items-start gap-4 md:grid-cols-[19rem_minmax(0,1fr)]">
      <Card lead={<FilterInput label="Filter" value={filter} onChange={setFilter} />}>
        <Loaded query={query}>{tree}</Loaded>
      </Card>
      {key ? (
        <KeyEditor key={key} name={key} />
      ) : (
        <Card>
          <Empty>Choose a key to see and edit its value.</Empty>
        </Card>
      )}
    </div>
  );
}

export function ConsulPage() {
  const {
    consul,
    space: { dc = 'dc1', ns = 'default' },
    placeOf,
  } = useSpace();
  const { key = '' } = useParameters();
  const go = useGo();
  const actions = (
    <>
      <FormDialog
        label={`${dc} / ${ns}`}
        title="Datacenter and namespace"
        icon={MapPin}
        submit="Switch"
        fields={{ dc: { label: 'Datacenter', initial: dc }, ns: { label: 'Namespace', initial: ns } }}
        run={(search) => go({ to: '/consul', search })}
      />
      <CreateDialog
        label="Create key"
        fields={{
          name: { label: 'Key', initial: key.slice(0, key.lastIndexOf('/') + 1), placeholder: 'config/app/port' },
          value: { label: 'Value', kind: 'text', optional: true },
        }}
        run={async ({ name, value }) => {
          if (!(await consul.put(name, value, { cas: '0' }))) {
            throw new Error('This key exists.');
          }
        }}
        then={(_answer, { name }) => placeOf(name)}
      />
    </>
  );
  return (
    <Page title="Consul" actions={actions}>
      <Tabs tabs={{ Keys: <Keys />, 'Sessions and locks': <Sessions /> }} />
    </Page>
  );
}
