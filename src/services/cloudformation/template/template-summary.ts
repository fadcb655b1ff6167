import type { GetTemplateSummaryOutput } from '@aws-sdk/client-cloudformation';
import { iamRequirementOf } from './capabilities.js';
import { assertKnownTypes } from './known-types.js';
import { checkTemplate, type AttributeCheck } from './template-checks.js';
import { parseTemplateText } from './template-text.js';
import { Template } from './template.js';

/** Checks a template as far as that is possible without parameters and transforms. */
export function summariseTemplate(
  body: string,
  hasAttribute: AttributeCheck,
  skipTypes: readonly string[],
): GetTemplateSummaryOutput {
  const template = new Template(parseTemplateText(body));
  const { document, transforms } = template;
  if (transforms.length === 0) {
    assertKnownTypes(template, skipTypes);
    checkTemplate(template, hasAttribute);
  }
  return {
    Version: '2010-09-09',
    Description: template.description,
    Parameters: [...template.parameters].map(([ParameterKey, declaration]) => ({
      ParameterKey,
      ParameterType: declaration.type,
      DefaultValue: declaration.default,
      Description: declaration.description,
      NoEcho: declaration.noEcho,
      ParameterConstraints: { AllowedValues: declaration.allowedValues },
    })),
    ResourceTypes: template.resourceTypes,
    Metadata: document.Metadata === undefined ? undefined : JSON.stringify(document.Metadata),
    DeclaredTransforms: transforms.length === 0 ? undefined : transforms,
    ...iamRequirementOf(template),
  };
}
