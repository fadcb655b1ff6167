import type { TableDescription } from '@aws-sdk/client-dynamodb';
import { Pencil, Plus } from 'lucide-react';
import { useState } from 'react';
import { usePages } from '../../api/queries';
import { useAws } from '../../api/session';
import { DeleteDialog, FormDialog } from '../../ui/actions';
import { Code } from '../../ui/code';
import { Inspect } from '../../ui/inspect';
import { Card, PAGE_SIZE, PagedRows } from '../../ui/table';
import { announceFailure } from '../../ui/toasts';
import { itemColumns } from './item-columns';
import { isPlain, parsePlain, parseTyped, toPlainText, toTypedText, type Item } from './item-json';
import { EVERYTHING, requestOf, SearchForm } from './item-search';
import { indexesOf, keyAttributes, keyValue } from './keys';

function keyOf(table: TableDescription, item: Item): Item {
  return Object.fromEntries(keyAttributes(table).map(({ name }) => [name, item[name] ?? { NULL: true }]));
}

/** Carries an edit over to the other format. Text that the other cannot hold keeps the format that it has. */
function convert(format: string, { plain, typed }: Record<'plain' | 'typed', string>) {
  try {
    if (format === 'typed') {
      return { typed: toTypedText(parsePlain(plain)) };
    }
    const item = parseTyped(typed);
    if (!isPlain({ M: item })) {
      throw new Error('Sets and binary values need DynamoDB JSON.');
    }
    return { plain: toPlainText(item) };
  } catch (error) {
    announceFailure(error);
    return { format: format === 'typed' ? 'plain' : 'typed' };
  }
}

function EditItem({ table, item }: { table: TableDescription; item?: Item }) {
  const { dynamodb } = useAws();
  const keys = keyAttributes(table);
  const shown = item ?? Object.fromEntries(keys.map((key) => [key.name, keyValue(key, key.type === 'N' ? '0' : '')]));

  async function save(Item: Item): Promise<void> {
    const isSameItem = item && toTypedText(keyOf(table, item)) === toTypedText(keyOf(table, Item));
    const mustBeNew = {
      ConditionExpression: 'attribute_not_exists(#key)',
      ExpressionAttributeNames: { '#key': keys[0]?.name ?? '' },
    };
    await dynamodb
      .putItem({ TableName: table.TableName, Item, ...(!isSameItem && mustBeNew) })
      .catch((error: unknown) => {
        throw error instanceof Error && error.name === 'ConditionalCheckFailedException'
          ? new Error('An item with this key exists.')
          : error;
      });
  }

  return (
    <FormDialog
      {...(item
        ? {
            compact: true,
            opensRow: true,
            label: 'Edit item',
            icon: Pencil,
            description: 'Changing the key saves a copy.',
          }
        : { label: 'Create item', icon: Plus, tone: 'primary' })}
      submit="Save"
      done="Item saved"
      fields={{
        plain: {
          label: 'Item',
          kind: 'json',
          rows: 12,
          initial: toPlainText(shown),
          when: ({ format }) => format === 'plain',
        },
        typed: {
          label: 'Item',
          kind: 'json',
          rows: 12,
          initial: toTypedText(shown),
          when: ({ format }) => format === 'typed',
        },
        format: {
          label: 'Format',
          half: true,
          options: { plain: 'Plain JSON', typed: 'DynamoDB JSON' },
          initial: isPlain({ M: shown }) ? 'plain' : 'typed',
          implies: convert,
          hint: 'Sets and binary values need DynamoDB JSON.',
        },
      }}
      run={({ plain, typed }) => save(plain ? parsePlain(plain) : parseTyped(typed))}
    />
  );
}

export function Items({ table }: { table: TableDescription }) {
  const { dynamodb } = useAws();
  const { TableName } = table;
  const [search, setSearch] = useState(EVERYTHING);
  const pages = usePages<Item, Item>(['items', TableName, search], async (_aws, ExclusiveStartKey) => {
    const request = { ...requestOf(table, search), Limit: PAGE_SIZE, ExclusiveStartKey };
    const { Items = [], LastEvaluatedKey } = await (request.KeyConditionExpression
      ? dynamodb.query(request)
      : dynamodb.scan(request));
    return { rows: Items, next: LastEvaluatedKey };
  });
  // Saving what such an index shows would drop the attributes that it leaves out.
  const isPartial = indexesOf(table).some(
    ({ IndexName, Projection }) => IndexName === search.index && Projection?.ProjectionType !== 'ALL',
  );
  return (
    <>
      <SearchForm table={table} onSearch={setSearch} />
      <Card title="Items" toolbar={<EditItem table={table} />}>
        <PagedRows
          pages={pages}
          id={(item) => toTypedText(keyOf(table, item))}
          columns={itemColumns(
            pages.query.data?.rows,
            keyAttributes(table).map(({ name }) => name),
          )}
          actions={(item) => (
            <>
              {isPartial ? (
                <Inspect title="Item">
                  <Code text={toPlainText(item)} />
                </Inspect>
              ) : (
                <EditItem table={table} item={item} />
              )}
              <DeleteDialog
                compact
                subject="the item"
                description={toPlainText(keyOf(table, item))}
                run={() => dynamodb.deleteItem({ TableName, Key: keyOf(table, item) })}
              />
            </>
          )}
          empty={
            pages.paging.next
              ? `None of these ${PAGE_SIZE} items passed the filter. There are more pages.`
              : 'No items.'
          }
        />
      </Card>
    </>
  );
}
