import Joi from 'joi';
import { globalArn } from '../../../conventions/index.js';
import { attachment } from '../../../runtime/resources/attachment.js';
import { name, string, strings } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { changePermissions, deleteIdentity, GONE, permissions, type Permissions } from './identity.js';

export const groupResource: ResourceDefinition<Permissions & { GroupName?: string; Path: string }> = {
  schema: Joi.object({ GroupName: name, Path: string.default('/'), ...permissions }),
  attributes: ['Arn'],
  changingAttributes: ['Arn'],
  replacedBy: ['GroupName'],
  namedBy: 'GroupName',

  async create(properties, { call, stack, generateName }) {
    const { GroupName = generateName(128), Path } = properties;
    await call('iam', 'CreateGroup', { GroupName, Path });
    await changePermissions({ kind: 'Group', name: GroupName }, properties, {}, call);
    return { physicalId: GroupName, attributes: { Arn: globalArn('iam', stack, `group${Path}${GroupName}`) } };
  },

  async update(properties, { physicalId: GroupName, properties: before }, { call, stack }) {
    if (properties.Path !== before.Path) {
      await call('iam', 'UpdateGroup', { GroupName, NewPath: properties.Path });
    }
    await changePermissions({ kind: 'Group', name: GroupName }, properties, before, call);
    return { Arn: globalArn('iam', stack, `group${properties.Path}${GroupName}`) };
  },

  delete: ({ physicalId, properties }, { call }) =>
    deleteIdentity({ kind: 'Group', name: physicalId }, properties, call),
};

export const groupAdditionResource = attachment<{ GroupName: string; Users: string[] }, object>({
  schema: Joi.object({ GroupName: string.required(), Users: strings.required() }),
  targetsOf: ({ GroupName, Users }) => Users.map((UserName) => ({ GroupName, UserName })),
  attach: (membership, _, call) => call('iam', 'AddUserToGroup', membership),
  detach: (membership, call) => call('iam', 'RemoveUserFromGroup', membership, GONE),
});
