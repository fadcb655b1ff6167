import Joi from 'joi';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';

/** Templates use it as a resource that makes nothing. No wait condition listens at its URL. */
export const waitConditionHandleResource: ResourceDefinition<object> = {
  schema: Joi.object({}),
  attributes: ['Id'],
  replacedBy: [],

  async create(_properties, { stack: { id, region }, logicalId }) {
    const Id = `https://cloudformation-waitcondition-${region}.s3.amazonaws.com/${encodeURIComponent(id)}/${logicalId}`;
    return { physicalId: Id, attributes: { Id } };
  },
};
