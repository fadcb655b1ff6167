import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { admin } from '../../api/admin';
import { useAccessMode } from '../../api/instance';
import { refreshAll, useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { toJson } from '../../json';
import { Button } from '../../ui/button';
import { Code } from '../../ui/code';
import { Panel } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { announceFailure } from '../../ui/toasts';

const MODES = [
  ['off', 'Off', 'Allows every request.'],
  ['audit', 'Audit', 'Allows every request, and reports in Activity what AWS would deny.'],
  ['enforce', 'Enforce', 'Checks signatures and policies, and denies as AWS would.'],
] as const;

function AccessMode() {
  const query = useAccessMode();
  const change = useMutation({
    mutationFn: (mode: string) => admin.send('PUT', 'iam', { mode }),
    onError: announceFailure,
    onSettled: refreshAll,
  });
  return (
    <Panel title="Access mode">
      <Loaded query={query}>
        {(current) => (
          <div role="radiogroup" aria-label="Access mode" className="grid gap-3 md:grid-cols-3">
            {MODES.map(([mode, label, effect]) => (
              <label
                key={mode}
                className="card has-checked:border-accent has-checked:bg-accent/5 flex cursor-pointer items-start gap-3 p-3"
              >
                <input
                  type="radio"
                  name="mode"
                  className="accent-primary mt-1"
                  checked={mode === (change.isPending ? change.variables : current)}
                  onChange={() => change.mutate(mode)}
                />
                <span>
                  <span className="block font-medium">{label}</span>
                  <span className="text-muted">{effect}</span>
                </span>
              </label>
            ))}
          </div>
        )}
      </Loaded>
    </Panel>
  );
}

function UsedPermissions({ principal }: { principal: string }) {
  return (
    <Loaded
      query={useRead(['least-policy', principal], () =>
        admin.get<{ Statement: unknown[] }>('iam/policy', { principal }),
      )}
    >
      {(policy) =>
        policy.Statement.length > 0 ? (
          <Code text={toJson(policy)} />
        ) : (
          <Empty>This principal has done nothing while the access mode was audit or enforce.</Empty>
        )
      }
    </Loaded>
  );
}

export function LeastPolicy({ principal }: { principal: string }) {
  return (
    <Panel title="The least policy that allows what it did">
      <UsedPermissions principal={principal} />
    </Panel>
  );
}

export function AccessControl() {
  const root = useAws().globalArn('iam', 'root');
  const [principal, setPrincipal] = useState(root);
  const form = (
    <form action={(values) => setPrincipal(values.get('principal') as string)} className="flex gap-2">
      <input
        key={principal}
        name="principal"
        aria-label="Principal ARN"
        required
        defaultValue={principal}
        className="input w-96 font-mono text-xs"
      />
      <Button type="submit" label="Show" />
    </form>
  );
  return (
    <>
      <AccessMode />
      <Panel title="Least policy of a principal" toolbar={form}>
        <UsedPermissions principal={principal} />
      </Panel>
    </>
  );
}
