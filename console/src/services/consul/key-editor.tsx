import { useMutation } from '@tanstack/react-query';
import { Save } from 'lucide-react';
import { useState } from 'react';
import type { Entry } from '../../api/consul';
import { refreshAll, useRead } from '../../api/queries';
import { bytes, textOf, toBase64 } from '../../format';
import { DeleteDialog } from '../../ui/actions';
import { Button } from '../../ui/button';
import { Code, Editor } from '../../ui/code';
import { Facts, Panel } from '../../ui/page';
import { Empty, Failure, Loaded } from '../../ui/states';
import { Mono } from '../../ui/text';
import { announce } from '../../ui/toasts';
import { useSpace } from './space';

const CONFLICT =
  'Someone else has changed this key since you began to edit. Copy your text, then discard it to see theirs.';

interface Draft {
  text: string;
  /** The entry that the edit started from. */
  base: Entry;
}

function EntryEditor({ entry }: { entry: Entry }) {
  const { consul, placeOf } = useSpace();
  const [draft, setDraft] = useState<Draft>();
  const stored = textOf(entry.Value);
  const save = useMutation({
    async mutationFn({ text, base }: Draft) {
      const isSaved = await consul.put(base.Key, text, { cas: String(base.ModifyIndex), flags: base.Flags });
      await refreshAll();
      if (!isSaved) {
        throw new Error(CONFLICT);
      }
      setDraft(undefined);
      announce('Saved');
    },
  });
  function discard(): void {
    setDraft(undefined);
    save.reset();
  }
  const toolbar = (
    <>
      <DeleteDialog subject={entry.Key} run={() => consul.delete(entry.Key, {})} then={() => placeOf()} />
      {draft && <Button label="Discard" onClick={discard} />}
      <Button
        label="Save"
        icon={Save}
        tone="primary"
        disabled={!draft || save.isPending}
        onClick={() => draft && save.mutate(draft)}
      />
    </>
  );
  return (
    <Panel title={entry.Key} toolbar={toolbar}>
      {save.error && <Failure error={save.error} />}
      {stored === undefined ? (
        <Code text={toBase64(entry.Value)} />
      ) : (
        <Editor
          aria-label="Value"
          rows={14}
          value={draft?.text ?? stored}
          onChange={(text) => setDraft({ text, base: draft?.base ?? entry })}
        />
      )}
      <Facts
        of={{
          Size: `${bytes(entry.Value.length)}${stored === undefined ? ', binary, shown in base64' : ''}`,
          'Modify index': entry.ModifyIndex,
          Flags: entry.Flags,
          'Locked by': entry.Session && <Mono>{entry.Session}</Mono>,
        }}
      />
    </Panel>
  );
}

export function KeyEditor({ name }: { name: string }) {
  const { consul, space } = useSpace();
  return (
    <Loaded query={useRead(['consul-entry', space, name], () => consul.entries(name))}>
      {([entry]) => (entry ? <EntryEditor entry={entry} /> : <Empty>There is no key {name}.</Empty>)}
    </Loaded>
  );
}
