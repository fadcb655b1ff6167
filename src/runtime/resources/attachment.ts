import type Joi from 'joi';
import { missingFrom } from './properties.js';
import type { Call, ResourceContext, ResourceDefinition } from './resource-definition.js';

interface Attachment<Properties, Target> {
  schema: Joi.ObjectSchema;
  replacedBy?: string[];
  /** By default a generated name, which is also the attribute `Id`. */
  physicalId?: (properties: Properties, context: ResourceContext) => string | Promise<string>;
  targetsOf: (properties: Properties) => Target[];
  attach: (target: Target, properties: Properties, call: Call) => Promise<unknown>;
  detach: (target: Target, call: Call) => Promise<unknown>;
}

/** A resource that is nothing but a setting of others, such as a policy on some queues. */
export function attachment<Properties, Target>(
  definition: Attachment<Properties, Target>,
): ResourceDefinition<Properties> {
  const { schema, replacedBy = [], physicalId, targetsOf, attach, detach } = definition;
  const move = async (
    after: Properties | undefined,
    before: Properties | undefined,
    call: Call,
  ): Promise<undefined> => {
    const targets = after ? targetsOf(after) : [];
    for (const target of missingFrom(targets, before ? targetsOf(before) : [])) {
      await detach(target, call);
    }
    for (const target of targets) {
      await (after && attach(target, after, call));
    }
  };
  return {
    schema,
    replacedBy,
    attributes: physicalId ? [] : ['Id'],
    async create(properties, context) {
      const Id = (await physicalId?.(properties, context)) ?? context.generateName(128);
      await move(properties, undefined, context.call);
      return { physicalId: Id, attributes: { Id } };
    },
    update: (properties, existing, { call }) => move(properties, existing.properties, call),
    delete: ({ properties }, { call }) => move(undefined, properties, call),
  };
}
