import { Capability, type CloudFormation, type Parameter } from '@aws-sdk/client-cloudformation';
import { parseObject } from '../../json';
import type { Field } from '../../ui/fields';

export const deploymentFields = (template = '') =>
  ({
    TemplateBody: { label: 'Template', kind: 'text', rows: 14, initial: template, placeholder: 'YAML or JSON' },
    parameters: {
      label: 'Parameters',
      kind: 'json',
      rows: 2,
      optional: true,
      placeholder: '{ "Stage": "dev" }',
      hint: `${template && 'Those left out keep their values. '}All capabilities, such as creating IAM resources, are granted.`,
    },
  }) satisfies Record<string, Field>;

/** What CreateStack and UpdateStack share. `previous` are the stack's parameters so far. */
export async function deploymentOf(
  cloudformation: CloudFormation,
  { TemplateBody, parameters }: Record<'TemplateBody' | 'parameters', string>,
  previous: Parameter[] = [],
) {
  const given = Object.entries(parseObject(parameters, 'Parameters')).map(([ParameterKey, value]) => ({
    ParameterKey,
    ParameterValue: String(value),
  }));
  const { Parameters: declared = [] } =
    previous.length > 0 ? await cloudformation.getTemplateSummary({ TemplateBody }) : {};
  const isIn = (others: Parameter[], key?: string) => others.some(({ ParameterKey }) => ParameterKey === key);
  const kept = previous
    .filter(({ ParameterKey }) => isIn(declared, ParameterKey) && !isIn(given, ParameterKey))
    .map(({ ParameterKey }) => ({ ParameterKey, UsePreviousValue: true }));
  return { TemplateBody, Parameters: [...given, ...kept], Capabilities: Object.values(Capability) };
}
