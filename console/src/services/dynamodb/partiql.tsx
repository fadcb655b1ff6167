import { useMutation } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { refreshAll } from '../../api/queries';
import { useAws } from '../../api/session';
import { FormDialog } from '../../ui/actions';
import { Button } from '../../ui/button';
import { Code, Editor } from '../../ui/code';
import { Inspect } from '../../ui/inspect';
import { Panel } from '../../ui/page';
import { Failure, Loading } from '../../ui/states';
import { Card, Table } from '../../ui/table';
import { itemColumns } from './item-columns';
import { toPlainText, type Item } from './item-json';

interface Run {
  Statement: string;
  NextToken?: string;
  earlier?: Item[];
}

/** A statement may write, so it is a mutation: nothing runs it again by itself. */
export function PartiQl({ table }: { table: string }) {
  const { dynamodb } = useAws();
  const [typed, setTyped] = useState<string>();
  const Statement = typed ?? `SELECT * FROM "${table}"`;
  const { mutate, mutateAsync, data, error, isPending } = useMutation({
    async mutationFn({ earlier = [], ...request }: Run) {
      const { Items = [], NextToken } = await dynamodb.executeStatement(request);
      return { Statement: request.Statement, NextToken, earlier: [...earlier, ...Items] };
    },
    onSuccess: () => void refreshAll(),
  });
  const isDelete = /^\s*delete\b/i.test(Statement);
  const look = { label: 'Run', icon: Play, tone: 'primary' } as const;
  const run = isDelete ? (
    <FormDialog
      {...look}
      destructive
      title="Delete the item?"
      description={Statement}
      submit="Delete"
      run={() => mutateAsync({ Statement })}
    />
  ) : (
    <Button {...look} title="Ctrl+Enter" onClick={() => mutate({ Statement })} />
  );
  return (
    <>
      <Panel title="Statement" toolbar={run}>
        <Editor
          aria-label="Statement"
          rows={4}
          value={Statement}
          onChange={setTyped}
          onKeyDown={({ key, ctrlKey, metaKey }) =>
            key === 'Enter' && (ctrlKey || metaKey) && !isDelete && mutate({ Statement })
          }
        />
        {error && <Failure error={error} />}
      </Panel>
      {isPending && <Loading />}
      {data && (
        <Card title="Result" toolbar={data.NextToken && <Button label="Read on" onClick={() => mutate(data)} />}>
          <Table
            rows={data.earlier.map((item, position) => ({ item, position }))}
            id={({ position }) => String(position)}
            columns={itemColumns(data.earlier).map(([name, cell]): [string, (row: { item: Item }) => ReactNode] => [
              name,
              ({ item }) => cell(item),
            ])}
            actions={({ item }) => (
              <Inspect title="Item">
                <Code text={toPlainText(item)} />
              </Inspect>
            )}
            empty="The statement ran and returned no items."
          />
        </Card>
      )}
    </>
  );
}
