import { Users } from 'lucide-react';
import { list } from '../../api/lists';
import { places } from '../../places';
import { named, type Descriptor } from '../descriptor';
import { IamPage } from './iam';
import { GroupPage, RolePage, UserPage } from './identity';
import { PolicyPage } from './policy';

export const descriptor: Descriptor = {
  id: 'iam',
  position: 50,
  title: 'IAM',
  summary: 'Identities and access',
  icon: Users,
  pages: {
    '/iam': IamPage,
    '/iam/group': GroupPage,
    '/iam/policy': PolicyPage,
    '/iam/role': RolePage,
    '/iam/user': UserPage,
  },
  kinds: [
    { noun: 'role', placeOf: places.role, names: named(list.roles, 'RoleName') },
    { noun: 'user', placeOf: places.user, names: named(list.users, 'UserName') },
    { noun: 'group', placeOf: places.group, names: named(list.groups, 'GroupName') },
  ],
  arns: [
    [/^iam:user\/(?:.*\/)?(.+)/, places.user],
    [/^iam:group\/(?:.*\/)?(.+)/, places.group],
    [/^iam:role\/(?:.*\/)?(.+)/, places.role],
    [/^sts:assumed-role\/([^/]+)/, places.role],
  ],
};
