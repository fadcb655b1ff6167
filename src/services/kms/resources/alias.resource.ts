import Joi from 'joi';
import { string } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';

export const aliasResource: ResourceDefinition<{ AliasName: string; TargetKeyId: string }> = {
  schema: Joi.object({ AliasName: string.required(), TargetKeyId: string.required() }),
  attributes: [],
  replacedBy: ['AliasName'],

  async create(properties, { call }) {
    await call('kms', 'CreateAlias', properties);
    return { physicalId: properties.AliasName };
  },

  async update(properties, _existing, { call }) {
    await call('kms', 'UpdateAlias', properties);
  },

  delete: ({ physicalId: AliasName }, { call }) => call('kms', 'DeleteAlias', { AliasName }, ['NotFoundException']),
};
