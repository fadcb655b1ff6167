import { Database } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import type { Descriptor } from '../descriptor';
import { TablePage } from './table';
import { TablesPage } from './tables';

export const descriptor: Descriptor = {
  id: 'dynamodb',
  position: 40,
  title: 'DynamoDB',
  summary: 'Tables and items',
  icon: Database,
  pages: { '/dynamodb': TablesPage, '/dynamodb/table': TablePage },
  kinds: [{ noun: 'table', placeOf: places.table, names: ({ aws }) => list.tables(aws) }],
  arns: [[/^dynamodb:table\/([^/]+)/, places.table]],
};
