import type { QueryInput, TableDescription } from '@aws-sdk/client-dynamodb';
import { Play } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../../ui/button';
import { Checkbox, Select } from '../../ui/fields';
import { parsePlain, type Item } from './item-json';
import { indexesOf, keyAttributes, keyValue } from './keys';

const COMPARISONS = ['=', '<', '<=', '>', '>=', 'begins_with'];

export const EVERYTHING = {
  index: '',
  partition: '',
  comparison: '=',
  sort: '',
  to: '',
  attribute: '',
  test: '=',
  value: '',
  descending: false,
};

export type ItemSearch = typeof EVERYTHING;

const keysOf = (table: TableDescription, { index }: ItemSearch) =>
  keyAttributes(table, indexesOf(table).find(({ IndexName }) => IndexName === index)?.KeySchema);

function condition(name: string, operator: string): string {
  if (operator === 'between') {
    return `#${name} BETWEEN :${name} AND :to`;
  }
  return /^\w/.test(operator) ? `${operator}(#${name}, :${name})` : `#${name} ${operator} :${name}`;
}

/** What reads as a JSON value is one; anything else is a string. */
function filterValue(text: string): Item {
  try {
    return parsePlain(`{ ":filter": ${text} }`);
  } catch {
    return { ':filter': { S: text } };
  }
}

/** It has a key condition, and so is a Query, once a partition is given. */
export function requestOf(table: TableDescription, search: ItemSearch): QueryInput {
  const [partition, sort] = keysOf(table, search);
  const names: Record<string, string> = {};
  const values: Item = {};
  const conditions: string[] = [];
  if (partition && search.partition) {
    names['#partition'] = partition.name;
    values[':partition'] = keyValue(partition, search.partition);
    conditions.push(condition('partition', '='));
  }
  if (sort && search.partition && search.sort) {
    names['#sort'] = sort.name;
    values[':sort'] = keyValue(sort, search.sort);
    Object.assign(values, search.comparison === 'between' ? { ':to': keyValue(sort, search.to) } : {});
    conditions.push(condition('sort', search.comparison));
  }
  if (search.attribute) {
    names['#filter'] = search.attribute;
    Object.assign(values, filterValue(search.value));
  }
  return {
    TableName: table.TableName,
    IndexName: search.index || undefined,
    ...(search.partition && { KeyConditionExpression: conditions.join(' AND '), ScanIndexForward: !search.descending }),
    ...(search.attribute && { FilterExpression: condition('filter', search.test) }),
    ...(Object.keys(names).length > 0 && { ExpressionAttributeNames: names, ExpressionAttributeValues: values }),
  };
}

export function SearchForm({ table, onSearch }: { table: TableDescription; onSearch: (search: ItemSearch) => void }) {
  const [search, setSearch] = useState(EVERYTHING);
  const change = (changes: Partial<ItemSearch>) => setSearch({ ...search, ...changes });
  const [partition, sort] = keysOf(table, search);
  const sources = {
    '': 'Table',
    ...Object.fromEntries(indexesOf(table).map(({ IndexName = '' }) => [IndexName, `Index ${IndexName}`])),
  };
  const input = (member: Exclude<keyof ItemSearch, 'descending'>, label: string, placeholder = label) => (
    <input
      aria-label={label}
      placeholder={placeholder}
      spellCheck={false}
      className="input w-44"
      value={search[member]}
      onChange={(event) => change({ [member]: event.target.value })}
    />
  );
  return (
    <form
      className="card flex flex-col gap-2 p-4"
      onSubmit={(event) => {
        event.preventDefault();
        onSearch(search);
      }}
    >
      <div className="flex flex-wrap items-center gap-2">
        <span className="text-muted w-12">Key</span>
        <Select
          aria-label="Table or index"
          className="input w-44"
          options={sources}
          value={search.index}
          onChange={(index) => change({ index })}
        />
        {input('partition', 'Partition key value', `${partition?.name ?? ''} =`)}
        {sort && search.partition && (
          <>
            <Select
              aria-label="Sort key condition"
              options={[...COMPARISONS, 'between']}
              value={search.comparison}
              onChange={(comparison) => change({ comparison })}
            />
            {input('sort', 'Sort key value', sort.name)}
            {search.comparison === 'between' && input('to', 'Upper bound')}
            <Checkbox
              label="Descending"
              checked={search.descending}
              onChange={(descending) => change({ descending })}
            />
          </>
        )}
      </div>
      <div className="flex flex-wrap items-center gap-2">
        <span className="text-muted w-12">Filter</span>
        {input('attribute', 'Attribute')}
        <Select
          aria-label="Filter condition"
          className="input w-44"
          options={[...COMPARISONS, '<>', 'contains']}
          value={search.test}
          onChange={(test) => change({ test })}
        />
        {input('value', 'Filter value', 'text, 42, true or "42"')}
        <Button type="submit" label={search.partition ? 'Query' : 'Scan'} icon={Play} className="ml-auto" />
      </div>
    </form>
  );
}
