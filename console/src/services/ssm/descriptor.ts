import { SlidersHorizontal } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import { named, type Descriptor } from '../descriptor';
import { ParameterPage } from './parameter';
import { ParametersPage } from './parameters';

export const descriptor: Descriptor = {
  id: 'ssm',
  position: 80,
  title: 'Parameter Store',
  summary: 'Parameters and their history',
  icon: SlidersHorizontal,
  pages: { '/ssm': ParametersPage, '/ssm/parameter': ParameterPage },
  kinds: [{ noun: 'parameter', placeOf: places.parameter, names: named(list.parameters, 'Name') }],
  arns: [[/^ssm:parameter(\/.+)/, places.parameter]],
};
