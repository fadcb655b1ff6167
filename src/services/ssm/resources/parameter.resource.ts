import Joi from 'joi';
import { regionalArn, TagSet, unlessEmpty } from '../../../conventions/index.js';
import { differs, found, name, passedOn, retag, string, type Tagged } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';

interface ParameterProperties extends Tagged {
  Name?: string;
  Type: string;
  Value: string;
}

export const parameterResource: ResourceDefinition<ParameterProperties> = {
  schema: Joi.object({
    Name: name,
    Type: Joi.valid('String', 'StringList').required(),
    Value: string.required(),
    Tags: Joi.object()
      .pattern(/^/, string)
      .custom((map: Record<string, string>) => TagSet.fromMap(map).toList()),
    ...passedOn('AllowedPattern', 'DataType', 'Description', 'Policies', 'Tier'),
  }),
  attributes: ['Arn', 'Type', 'Value'],
  changingAttributes: ['Type', 'Value'],
  replacedBy: ['Name'],
  namedBy: 'Name',
  isTaggable: true,
  hasSystemTags: true,

  async create(properties, { call, stack, logicalId, generateName }) {
    const { Type, Value, Tags, Name = `CFN-${logicalId}-${generateName(128).slice(-12)}` } = properties;
    await call('ssm', 'PutParameter', { ...properties, Name, Tags: unlessEmpty(Tags) });
    const Arn = regionalArn('ssm', stack, `parameter/${Name.replace(/^\//, '')}`);
    return { physicalId: Name, attributes: { Arn, Type, Value } };
  },

  async find(Name, { call }) {
    const { Parameter } =
      (await call('ssm', 'GetParameter', { Name }, ['ParameterNotFound', 'ValidationException'])) ?? {};
    if (!Parameter) {
      return undefined;
    }
    // Its key may have been disabled since.
    const decrypted = await call('ssm', 'GetParameter', { Name, WithDecryption: true }).catch(() => undefined);
    return found(Name, { Type: Parameter.Type, Value: decrypted?.Parameter?.Value });
  },

  async update({ Tags, ...parameter }, { physicalId: Name, attributes, properties }, { call }) {
    const { Tags: tagsBefore, ...before } = properties;
    if (differs(parameter, before)) {
      await call('ssm', 'PutParameter', { Description: '', AllowedPattern: '', ...parameter, Name, Overwrite: true });
    }
    const resource = { ResourceType: 'Parameter', ResourceId: Name };
    await retag(
      Tags,
      tagsBefore,
      (added) => call('ssm', 'AddTagsToResource', { ...resource, Tags: added }),
      (TagKeys) => call('ssm', 'RemoveTagsFromResource', { ...resource, TagKeys }),
    );
    return { ...attributes, Type: parameter.Type, Value: parameter.Value };
  },

  delete: ({ physicalId: Name }, { call }) => call('ssm', 'DeleteParameter', { Name }, ['ParameterNotFound']),
};
