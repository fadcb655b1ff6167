import Joi from 'joi';
import { unlessEmpty } from '../../../conventions/index.js';
import {
  differs,
  document,
  found,
  name,
  passedOn,
  string,
  tags,
  type Document,
} from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { changePermissions, deleteIdentity, GONE, permissions, type Permissions } from './identity.js';

interface RoleProperties extends Permissions {
  RoleName?: string;
  AssumeRolePolicyDocument: Document;
  Description?: string;
  MaxSessionDuration?: unknown;
}

export const roleResource: ResourceDefinition<RoleProperties> = {
  schema: Joi.object({
    RoleName: name,
    AssumeRolePolicyDocument: document.required(),
    Description: string,
    PermissionsBoundary: name,
    Tags: tags,
    ...permissions,
    ...passedOn('Path', 'MaxSessionDuration'),
  }),
  attributes: ['Arn', 'RoleId'],
  replacedBy: ['RoleName', 'Path'],
  namedBy: 'RoleName',
  isTaggable: true,

  async create({ Policies, ManagedPolicyArns, ...role }, { call, generateName }) {
    const { RoleName = generateName(64) } = role;
    const { Role } = await call('iam', 'CreateRole', {
      ...role,
      RoleName,
      Tags: unlessEmpty(role.Tags),
    });
    await changePermissions({ kind: 'Role', name: RoleName }, { Policies, ManagedPolicyArns }, {}, call);
    return { physicalId: RoleName, attributes: { Arn: Role?.Arn ?? '', RoleId: Role?.RoleId ?? '' } };
  },

  find: async (RoleName, { call }) => (await call('iam', 'GetRole', { RoleName }, GONE)) && found(RoleName),

  async update(properties, { physicalId: RoleName, properties: before }, { call }) {
    const { AssumeRolePolicyDocument: PolicyDocument, Description = '', MaxSessionDuration = 3600 } = properties;
    if (differs(PolicyDocument, before.AssumeRolePolicyDocument)) {
      await call('iam', 'UpdateAssumeRolePolicy', { RoleName, PolicyDocument });
    }
    if (differs([Description, MaxSessionDuration], [before.Description ?? '', before.MaxSessionDuration ?? 3600])) {
      await call('iam', 'UpdateRole', { RoleName, Description, MaxSessionDuration });
    }
    await changePermissions({ kind: 'Role', name: RoleName }, properties, before, call);
  },

  delete: ({ physicalId, properties }, { call }) =>
    deleteIdentity({ kind: 'Role', name: physicalId }, properties, call),
};
