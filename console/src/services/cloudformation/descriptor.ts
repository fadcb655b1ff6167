import { Layers } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import { named, type Descriptor } from '../descriptor';
import { StackPage } from './stack';
import { StacksPage } from './stacks';

export const descriptor: Descriptor = {
  id: 'cloudformation',
  position: 90,
  title: 'CloudFormation',
  summary: 'Stacks',
  icon: Layers,
  pages: { '/cloudformation': StacksPage, '/cloudformation/stack': StackPage },
  kinds: [{ noun: 'stack', placeOf: places.stack, names: named(list.stacks, 'StackName') }],
  arns: [[/^cloudformation:stack\/([^/]+)/, places.stack]],
};
