import Joi from 'joi';
import { randomUUID } from 'node:crypto';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';

/** On AWS too, it makes nothing. */
export const metadataResource: ResourceDefinition<object> = {
  schema: Joi.object(),
  attributes: [],
  replacedBy: [],
  create: async () => ({ physicalId: randomUUID() }),
};
