import { KeyRound } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import { named, type Descriptor } from '../descriptor';
import { KeyPage } from './key';
import { KeysPage } from './keys';

export const descriptor: Descriptor = {
  id: 'kms',
  position: 60,
  title: 'KMS',
  summary: 'Keys and aliases',
  icon: KeyRound,
  pages: { '/kms': KeysPage, '/kms/key': KeyPage },
  kinds: [
    { noun: 'key', placeOf: places.key, names: ({ aws }) => list.keys(aws) },
    { noun: 'alias', placeOf: places.key, names: named(list.aliases, 'AliasName') },
  ],
  arns: [[/^kms:key\/(.+)/, places.key]],
};
