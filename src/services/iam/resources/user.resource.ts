import Joi from 'joi';
import { globalArn, unlessEmpty } from '../../../conventions/index.js';
import { differs, flag, missingFrom, name, string, strings, tags } from '../../../runtime/resources/properties.js';
import type { Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { changePermissions, deleteIdentity, GONE, permissions, type Permissions } from './identity.js';

interface Membership {
  Groups?: string[];
  LoginProfile?: object;
}

interface UserProperties extends Permissions, Membership {
  UserName?: string;
  Path: string;
}

async function changeMembership(UserName: string, after: Membership, before: Membership, call: Call): Promise<void> {
  for (const GroupName of missingFrom(after.Groups, before.Groups)) {
    await call('iam', 'RemoveUserFromGroup', { UserName, GroupName }, GONE);
  }
  for (const GroupName of missingFrom(before.Groups, after.Groups)) {
    await call('iam', 'AddUserToGroup', { UserName, GroupName });
  }
  if (differs(after.LoginProfile, before.LoginProfile)) {
    const verb = !after.LoginProfile ? 'Delete' : before.LoginProfile ? 'Update' : 'Create';
    await call('iam', `${verb}LoginProfile`, { UserName, ...after.LoginProfile }, after.LoginProfile ? [] : GONE);
  }
}

export const userResource: ResourceDefinition<UserProperties> = {
  schema: Joi.object({
    UserName: name,
    Path: string.default('/'),
    Groups: strings,
    LoginProfile: Joi.object({ Password: string.required(), PasswordResetRequired: flag }),
    PermissionsBoundary: name,
    Tags: tags,
    ...permissions,
  }),
  attributes: ['Arn'],
  changingAttributes: ['Arn'],
  replacedBy: ['UserName'],
  namedBy: 'UserName',
  isTaggable: true,

  async create({ Policies, ManagedPolicyArns, Groups, LoginProfile, ...user }, { call, stack, generateName }) {
    const { UserName = generateName(64), Path } = user;
    await call('iam', 'CreateUser', { ...user, UserName, Tags: unlessEmpty(user.Tags) });
    await changePermissions({ kind: 'User', name: UserName }, { Policies, ManagedPolicyArns }, {}, call);
    await changeMembership(UserName, { Groups, LoginProfile }, {}, call);
    return { physicalId: UserName, attributes: { Arn: globalArn('iam', stack, `user${Path}${UserName}`) } };
  },

  async update(properties, { physicalId: UserName, properties: before }, { call, stack }) {
    if (properties.Path !== before.Path) {
      await call('iam', 'UpdateUser', { UserName, NewPath: properties.Path });
    }
    await changePermissions({ kind: 'User', name: UserName }, properties, before, call);
    await changeMembership(UserName, properties, before, call);
    return { Arn: globalArn('iam', stack, `user${properties.Path}${UserName}`) };
  },

  async delete({ physicalId, properties }, { call }) {
    await changeMembership(physicalId, {}, properties, call);
    await deleteIdentity({ kind: 'User', name: physicalId }, properties, call);
  },
};
