import type { CreateServiceLinkedRoleResponse } from '@aws-sdk/client-iam';
import Joi from 'joi';
import { name, string } from '../properties.js';
import type { ResourceProvider } from '../provider.js';
import { GONE } from './identity.js';

export const serviceLinkedRoleProvider: ResourceProvider<{ Description?: string }> = {
  schema: Joi.object({ AWSServiceName: string, CustomSuffix: name, Description: string }),
  attributes: ['RoleName'],
  replacedBy: ['AWSServiceName', 'CustomSuffix'],

  async create(properties, { call }) {
    const { Role } = await call<CreateServiceLinkedRoleResponse>('iam', 'CreateServiceLinkedRole', properties);
    const RoleName = Role?.RoleName ?? '';
    return { physicalId: RoleName, attributes: { RoleName } };
  },

  async update({ Description = '' }, { physicalId: RoleName }, { call }) {
    await call('iam', 'UpdateRoleDescription', { RoleName, Description });
  },

  delete: ({ physicalId: RoleName }, { call }) => call('iam', 'DeleteServiceLinkedRole', { RoleName }, GONE),
};
