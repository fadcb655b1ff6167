import { isScalar, memberOf, type Json } from '../../../conventions/json.js';
import * as errors from '../cloudformation.errors.js';
import { PSEUDO_PARAMETERS, type Evaluator } from './evaluator.js';
import { callsIn } from './function-calls.js';
import { INTRINSICS } from './intrinsics.js';
import { referencesIn } from './references.js';
import type { ResourceDefinition, Template } from './template.js';

export type AttributeCheck = (type: string, attribute: string) => boolean;

export const LANGUAGE_EXTENSIONS = 'AWS::LanguageExtensions';
const EXTENSION_FUNCTIONS = ['Fn::Length', 'Fn::ToJsonString'];

/** The names in `value` that are neither parameters nor pseudo parameters, and so must be resources. */
export function resourcesUsedBy(template: Template, value: Json | undefined): string[] {
  const names = referencesIn(value).map(({ name }) => name);
  return [...new Set(names)].filter((name) => !template.parameters.has(name) && !PSEUDO_PARAMETERS.has(name));
}

export function dependenciesOf(template: Template, { properties, metadata, dependsOn }: ResourceDefinition): string[] {
  return [...new Set([...resourcesUsedBy(template, [properties, metadata ?? null]), ...dependsOn])];
}

/** Each after those that it depends on, and otherwise as given. */
export function inDependencyOrder(dependencies: Map<string, string[]>): string[] {
  const ordered = new Set<string>();
  const visit = (name: string, path: string[]): void => {
    if (path.includes(name)) {
      throw errors.invalid(`Circular dependency between resources: ${errors.listed(path.slice(path.indexOf(name)))}`);
    }
    if (!ordered.has(name)) {
      dependencies.get(name)?.forEach((dependency) => visit(dependency, [...path, name]));
      ordered.add(name);
    }
  };
  dependencies.forEach((_, name) => visit(name, []));
  return [...ordered];
}

/** The checks that need no parameter values, for a template with no transforms left to apply. */
export function checkTemplate(template: Template, hasAttribute: AttributeCheck, isExtended = false): void {
  const { resources, outputs, parameters, conditions } = template;
  const shared = [...parameters.keys()].filter((name) => resources.has(name));
  if (shared.length > 0) {
    throw errors.templateError(`all parameters and resources must have unique names; found ${errors.listed(shared)}`);
  }
  const blocks = {
    Resources: [...resources.values()].flatMap(({ properties, metadata = null }) => [properties, metadata]),
    Outputs: [...outputs.values()].flatMap(({ value, exportName = null }) => [value, exportName]),
    Conditions: [...conditions.values()],
  };
  checkFunctions(template, Object.values(blocks), isExtended);
  checkAttributes(template, Object.values(blocks), hasAttribute);
  for (const [block, content] of Object.entries(blocks)) {
    const explicit = block === 'Resources' ? [...resources.values()].flatMap(({ dependsOn }) => dependsOn) : [];
    const used = [...resourcesUsedBy(template, content), ...explicit];
    const unresolved = new Set(used.filter((name) => block === 'Conditions' || !resources.has(name)));
    if (unresolved.size > 0) {
      throw errors.formatError(errors.unresolvedDependencies(unresolved, block));
    }
  }
  for (const { condition } of [...resources.values(), ...outputs.values()]) {
    if (condition !== undefined && !conditions.has(condition)) {
      throw errors.formatError(`Condition ${condition} is not defined.`);
    }
  }
  inDependencyOrder(new Map([...resources].map(([name, resource]) => [name, dependenciesOf(template, resource)])));
}

function checkFunctions(template: Template, content: Json, isExtended: boolean): void {
  for (const { name, argument } of callsIn(content)) {
    if (!INTRINSICS.has(name)) {
      throw errors.templateError(`Encountered unsupported function: ${name}`);
    }
    const operands = Array.isArray(argument) ? argument : [];
    const isExtension = EXTENSION_FUNCTIONS.includes(name) || (name === 'Fn::FindInMap' && operands.length === 4);
    if (isExtension && !isExtended) {
      throw errors.templateError(`This use of ${name} requires the ${LANGUAGE_EXTENSIONS} transform`);
    }
    const [first] = operands;
    if (name === 'Fn::If' && isScalar(first) && !template.conditions.has(String(first))) {
      throw errors.templateError(`unresolved condition dependency ${first} in Fn::If`);
    }
  }
}

function checkAttributes({ resources }: Template, content: Json, hasAttribute: AttributeCheck): void {
  for (const { name, attribute } of referencesIn(content).filter((reference) => 'attribute' in reference)) {
    const resource = resources.get(name);
    if (!resource) {
      throw errors.templateError(`instance of Fn::GetAtt references undefined resource ${name}`);
    }
    if (typeof attribute === 'string' && !hasAttribute(resource.type, attribute)) {
      throw errors.templateError(`resource ${name} does not support attribute type ${attribute} in Fn::GetAtt`);
    }
  }
}

export function checkRules(evaluator: Evaluator): void {
  for (const [name, rule] of evaluator.template.rules) {
    const assertions = memberOf(rule, 'Assertions');
    if (!Array.isArray(assertions)) {
      throw errors.formatError(`Rule ${name} must contain a list of Assertions.`);
    }
    const applies = evaluator.test(memberOf(rule, 'RuleCondition') ?? true);
    const broken = applies ? assertions.find((item) => !evaluator.test(memberOf(item, 'Assert') ?? null)) : undefined;
    if (broken !== undefined) {
      const description = memberOf(broken, 'AssertDescription');
      throw errors.invalid(isScalar(description) ? String(description) : `Parameter values violate the rule ${name}`);
    }
  }
}
