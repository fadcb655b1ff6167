import type { ProjectionType, TableDescription } from '@aws-sdk/client-dynamodb';
import { Plus } from 'lucide-react';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { bytes, count } from '../../format';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { DetailPage } from '../../ui/detail-page';
import { useParameters } from '../../ui/navigation';
import { Card, Table } from '../../ui/table';
import { Tags } from '../../ui/tags';
import { Badge, Status } from '../../ui/text';
import { Items } from './items';
import { describeKey, indexesOf, KEY_FIELDS, keyAttributes, keyDefinition } from './keys';
import { PartiQl } from './partiql';
import { Stream } from './stream';

export const useTable = (TableName: string) =>
  useRead(['table', TableName], async ({ dynamodb }) => (await dynamodb.describeTable({ TableName })).Table ?? {});

const isOnDemand = (table: TableDescription): boolean => table.BillingModeSummary?.BillingMode === 'PAY_PER_REQUEST';

function Indexes({ table }: { table: TableDescription }) {
  const { dynamodb } = useAws();
  const { TableName, ProvisionedThroughput: { ReadCapacityUnits, WriteCapacityUnits } = {} } = table;
  const create = (
    <FormDialog
      label="Create global index"
      icon={Plus}
      submit="Create"
      fields={{
        IndexName: { label: 'Name' },
        ...KEY_FIELDS,
        projection: { label: 'Projection', options: ['ALL', 'KEYS_ONLY'] },
      }}
      run={({ IndexName, projection, ...keys }) => {
        const { KeySchema, AttributeDefinitions } = keyDefinition(keys);
        const ProvisionedThroughput = isOnDemand(table) ? undefined : { ReadCapacityUnits, WriteCapacityUnits };
        const Create = {
          IndexName,
          KeySchema,
          Projection: { ProjectionType: projection as ProjectionType },
          ProvisionedThroughput,
        };
        return dynamodb.updateTable({ TableName, AttributeDefinitions, GlobalSecondaryIndexUpdates: [{ Create }] });
      }}
    />
  );
  return (
    <Card title="Indexes" toolbar={create}>
      <Table
        rows={indexesOf(table)}
        id={(index) => index.IndexName}
        columns={{
          Index: (index) => index.IndexName,
          Kind: (index) => <Badge>{index.kind}</Badge>,
          'Partition key': (index) => describeKey(keyAttributes(table, index.KeySchema)[0]),
          'Sort key': (index) => describeKey(keyAttributes(table, index.KeySchema)[1]),
          Projection: (index) => index.Projection?.ProjectionType,
          Items: (index) => count(index.ItemCount),
        }}
        numeric={['Items']}
        actions={({ IndexName = '', kind }) =>
          kind === 'Global' && (
            <DeleteDialog
              compact
              subject={`the index ${IndexName}`}
              run={() => dynamodb.updateTable({ TableName, GlobalSecondaryIndexUpdates: [{ Delete: { IndexName } }] })}
            />
          )
        }
        empty="No secondary indexes."
      />
    </Card>
  );
}

export function TablePage() {
  const { name = '' } = useParameters();
  const { dynamodb, arn } = useAws();
  const ResourceArn = arn('dynamodb', `table/${name}`);
  const tags = (
    <Tags
      resource={ResourceArn}
      read={async () => (await dynamodb.listTagsOfResource({ ResourceArn })).Tags}
      set={(tag) => dynamodb.tagResource({ ResourceArn, Tags: [tag] })}
      remove={(key) => dynamodb.untagResource({ ResourceArn, TagKeys: [key] })}
    />
  );
  const remove = (
    <DeleteDialog
      subject={`the table ${name}`}
      run={() => dynamodb.deleteTable({ TableName: name })}
      then={() => ({ to: '/dynamodb' })}
    />
  );
  return (
    <DetailPage
      title={name}
      arn={ResourceArn}
      actions={remove}
      query={useTable(name)}
      facts={(table) => ({
        Status: <Status of={table.TableStatus} />,
        'Partition key': describeKey(keyAttributes(table)[0]),
        'Sort key': describeKey(keyAttributes(table)[1]),
        Items: count(table.ItemCount),
        Size: bytes(table.TableSizeBytes),
        Billing: isOnDemand(table) ? 'On demand' : 'Provisioned',
      })}
      tabs={(table) => ({
        Items: <Items table={table} />,
        PartiQL: <PartiQl table={name} />,
        Indexes: <Indexes table={table} />,
        Stream: <Stream table={table} />,
        Tags: tags,
      })}
    />
  );
}
