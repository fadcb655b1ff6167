import type { ProjectionType } from '@aws-sdk/client-dynamodb';
import { list } from '../../api/lists';
import { useRead } from '../../api/queries';
import { useAws } from '../../api/session';
import { bytes, count } from '../../format';
import { places } from '../../places';
import { CreateDialog } from '../../ui/actions';
import { Link } from '../../ui/navigation';
import { Page, Tabs } from '../../ui/page';
import { detailCells, ResourceTable } from '../../ui/table';
import { describeKey, indexesOf, KEY_FIELDS, keyAttributes, keyDefinition } from './keys';
import { PartiQl } from './partiql';
import { useTable } from './table';

const described = detailCells(useTable);

function CreateTable() {
  const { dynamodb } = useAws();
  return (
    <CreateDialog
      label="Create table"
      fields={{
        TableName: { label: 'Name' },
        ...KEY_FIELDS,
        local: {
          label: 'Sort key of a local index',
          half: true,
          optional: true,
          hint: 'Global indexes can be added later.',
          when: ({ sort }) => sort !== '',
        },
        localType: { ...KEY_FIELDS.sortType, label: 'Its type', when: ({ sort }) => sort !== '' },
        stream: { label: 'Keep a stream of changes', kind: 'checkbox' },
      }}
      run={({ TableName, local, localType, stream, ...keys }) => {
        const { KeySchema, AttributeDefinitions } = keyDefinition(keys);
        const index = keyDefinition({ ...keys, sort: local, sortType: localType });
        const Projection = { ProjectionType: 'ALL' as ProjectionType };
        return dynamodb.createTable({
          TableName,
          BillingMode: 'PAY_PER_REQUEST',
          KeySchema,
          AttributeDefinitions: [...AttributeDefinitions, ...index.AttributeDefinitions.slice(1)],
          LocalSecondaryIndexes: local
            ? [{ IndexName: `by-${local}`, KeySchema: index.KeySchema, Projection }]
            : undefined,
          StreamSpecification: stream ? { StreamEnabled: true, StreamViewType: 'NEW_AND_OLD_IMAGES' } : undefined,
        });
      }}
      then={(_answer, { TableName }) => places.table(TableName)}
    />
  );
}

export function TablesPage() {
  const tables = useRead(['tables'], list.tables);
  const listing = (
    <ResourceTable
      query={tables}
      id={(name) => name}
      columns={{
        Table: (name) => <Link place={places.table(name)}>{name}</Link>,
        'Partition key': described((table) => describeKey(keyAttributes(table)[0])),
        'Sort key': described((table) => describeKey(keyAttributes(table)[1])),
        Indexes: described((table) => indexesOf(table).length),
        Items: described((table) => count(table.ItemCount)),
        Size: described((table) => bytes(table.TableSizeBytes)),
      }}
      numeric={['Indexes', 'Items', 'Size']}
      empty="No tables in this account and region."
    />
  );
  return (
    <Page title="DynamoDB" actions={<CreateTable />}>
      <Tabs tabs={{ Tables: listing, PartiQL: <PartiQl table={tables.data?.[0] ?? 'table'} /> }} />
    </Page>
  );
}
