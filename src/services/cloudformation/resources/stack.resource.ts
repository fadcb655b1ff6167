import Joi from 'joi';
import { string, strings, tags, type Tagged } from '../../../runtime/resources/properties.js';
import type { Intent, ResourceContext, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';

export const CONCLUDE_NESTED_UPDATE = 'ConcludeNestedUpdate';

interface StackProperties extends Tagged {
  TemplateURL: string;
  Parameters?: Record<string, string>;
  NotificationARNs?: string[];
  TimeoutInMinutes?: number;
}

/** The statuses at which a nested stack has done as it was asked. */
const SUCCESS: Record<Intent, RegExp> = {
  apply: /^(CREATE_COMPLETE|UPDATE_COMPLETE_CLEANUP_IN_PROGRESS)$/,
  commit: /_COMPLETE$/,
  revert: /_COMPLETE$/,
  delete: /^DELETE_COMPLETE$/,
};

function requestOf({ Parameters = {}, ...properties }: StackProperties, { stack, inherited }: ResourceContext): object {
  const parameters = Object.entries(Parameters).map(([ParameterKey, ParameterValue]) => ({
    ParameterKey,
    ParameterValue,
  }));
  return { ...properties, ...inherited, Parameters: parameters, ParentId: stack.id };
}

export const stackResource: ResourceDefinition<StackProperties> = {
  schema: Joi.object({
    TemplateURL: string.required(),
    Parameters: Joi.object().pattern(/^/, string),
    NotificationARNs: strings,
    TimeoutInMinutes: Joi.number().integer(),
    Tags: tags,
  }),
  attributes: ['Outputs.*'],
  changingAttributes: ['Outputs.*'],
  replacedBy: [],
  isTaggable: true,

  async create(properties, context) {
    // If it fails, the parent's rollback deletes it.
    const request = { ...requestOf(properties, context), StackName: context.generateName(128), DisableRollback: true };
    const { StackId = '' } = await context.call('cloudformation', 'CreateStack', request);
    return { physicalId: StackId };
  },

  async update(properties, { physicalId: StackName }, context) {
    await context.call('cloudformation', 'UpdateStack', { ...requestOf(properties, context), StackName });
  },

  delete: ({ physicalId: StackName }, { call, stack }) =>
    call('cloudformation', 'DeleteStack', { StackName, ParentId: stack.id }),

  nested: {
    async outcome({ physicalId: StackName }, intent, { call }) {
      const { Stacks } = await call('cloudformation', 'DescribeStacks', { StackName });
      const { StackStatus = '', StackStatusReason = '', Outputs = [] } = Stacks?.[0] ?? {};
      if (SUCCESS[intent].test(StackStatus)) {
        return Object.fromEntries(
          Outputs.map(({ OutputKey = '', OutputValue = '' }) => [`Outputs.${OutputKey}`, OutputValue]),
        );
      }
      if (StackStatus.endsWith('_IN_PROGRESS')) {
        return undefined;
      }
      const done = intent === 'delete' ? 'deleted' : StackStatus === 'CREATE_FAILED' ? 'created' : 'updated';
      throw failure(
        `Embedded stack ${StackName} was not successfully ${done}: ${StackStatusReason || `it is in ${StackStatus}`}`,
      );
    },

    async conclude({ physicalId: StackName }, intent, { call }) {
      await call('cloudformation', CONCLUDE_NESTED_UPDATE, { StackName, IsKept: intent === 'commit' });
    },
  },
};
