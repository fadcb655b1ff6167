import Joi from 'joi';
import { name, string } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { GONE } from './identity.js';

export const serviceLinkedRoleResource: ResourceDefinition<{ Description?: string }> = {
  schema: Joi.object({ AWSServiceName: string, CustomSuffix: name, Description: string }),
  attributes: ['RoleName'],
  replacedBy: ['AWSServiceName', 'CustomSuffix'],

  async create(properties, { call }) {
    const { Role } = await call('iam', 'CreateServiceLinkedRole', properties);
    const RoleName = Role?.RoleName ?? '';
    return { physicalId: RoleName, attributes: { RoleName } };
  },

  async update({ Description = '' }, { physicalId: RoleName }, { call }) {
    await call('iam', 'UpdateRoleDescription', { RoleName, Description });
  },

  delete: ({ physicalId: RoleName }, { call }) => call('iam', 'DeleteServiceLinkedRole', { RoleName }, GONE),
};
