import { LockKeyhole } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import { named, type Descriptor } from '../descriptor';
import { SecretPage } from './secret';
import { SecretsPage } from './secrets';

export const descriptor: Descriptor = {
  id: 'secretsmanager',
  position: 70,
  title: 'Secrets Manager',
  summary: 'Secrets and their versions',
  icon: LockKeyhole,
  pages: { '/secretsmanager': SecretsPage, '/secretsmanager/secret': SecretPage },
  kinds: [{ noun: 'secret', placeOf: places.secret, names: named(list.secrets, 'Name') }],
  arns: [[/^secretsmanager:secret:(.+)-\w{6}$/, places.secret]],
};
