import Joi from 'joi';
import { string } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { GONE } from './identity.js';

export const accessKeyResource: ResourceDefinition<{ UserName: string; Status: string }> = {
  schema: Joi.object({ UserName: string.required(), Status: string.default('Active'), Serial: Joi.number().integer() }),
  attributes: ['Id', 'SecretAccessKey'],
  replacedBy: ['UserName', 'Serial'],

  async create({ UserName, Status }, { call }) {
    const { AccessKey } = await call('iam', 'CreateAccessKey', { UserName });
    const { AccessKeyId = '', SecretAccessKey = '' } = AccessKey ?? {};
    if (Status !== 'Active') {
      await call('iam', 'UpdateAccessKey', { UserName, AccessKeyId, Status });
    }
    return { physicalId: AccessKeyId, attributes: { Id: AccessKeyId, SecretAccessKey } };
  },

  async update({ UserName, Status }, { physicalId: AccessKeyId }, { call }) {
    await call('iam', 'UpdateAccessKey', { UserName, AccessKeyId, Status });
  },

  delete: ({ physicalId: AccessKeyId, properties: { UserName } }, { call }) =>
    call('iam', 'DeleteAccessKey', { UserName, AccessKeyId }, GONE),
};
