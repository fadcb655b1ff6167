import { FolderTree } from 'lucide-react';
import { places } from '../../places';
import type { Descriptor } from '../descriptor';
import { ConsulPage } from './consul';

export const descriptor: Descriptor = {
  id: 'consul',
  position: 100,
  title: 'Consul',
  summary: 'Keys, sessions and locks',
  icon: FolderTree,
  pages: { '/consul': ConsulPage },
  kinds: [{ noun: 'key', placeOf: places.consulKey, names: ({ consul }) => consul.keys() }],
};
