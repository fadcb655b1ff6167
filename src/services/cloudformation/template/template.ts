import { isObject, isScalar, memberOf, type Json, type JsonObject } from '../../../conventions/json.js';
import { formatError, invalid, listed } from '../cloudformation.errors.js';
import { callsIn } from './function-calls.js';
import { declarationOf, type ParameterDeclaration } from './parameters.js';

export interface ResourceDefinition {
  type: string;
  properties: Json;
  dependsOn: string[];
  condition?: string;
  metadata?: Json;
  deletionPolicy?: Json;
  updateReplacePolicy?: Json;
}

export interface OutputDefinition {
  value: Json;
  description?: string;
  condition?: string;
  exportName?: Json;
}

const FORMAT_VERSION = '2010-09-09';
const MAX_DESCRIPTION_BYTES = 1024;
const LIMITS: Record<string, number | undefined> = { Parameters: 200, Mappings: 200, Resources: 500, Outputs: 200 };
const SECTIONS = [
  ...['AWSTemplateFormatVersion', 'Description', 'Metadata', 'Transform', 'Hooks'],
  ...['Parameters', 'Rules', 'Mappings', 'Conditions', 'Resources', 'Outputs'],
];
const RESOURCE_ATTRIBUTES = [
  ...['Type', 'Properties', 'DependsOn', 'Condition', 'Metadata', 'Description', 'Version'],
  ...['DeletionPolicy', 'UpdateReplacePolicy', 'CreationPolicy', 'UpdatePolicy'],
];
const LOGICAL_ID = /^[A-Za-z0-9]{1,255}$/;
const RESOURCE_TYPE = /^(Custom::[\w@-]{1,60}|\w+::\w+::\w+(::MODULE)?)$/;

/** A template whose form has been checked. Nothing in it is evaluated yet. */
export class Template {
  readonly description: string | undefined;
  readonly transforms: string[];
  readonly parameters: Map<string, ParameterDeclaration>;
  readonly conditions: Map<string, Json>;
  readonly rules: Map<string, Json>;
  readonly resources: Map<string, ResourceDefinition>;
  readonly outputs: Map<string, OutputDefinition>;

  constructor(readonly document: JsonObject) {
    assertKnownKeys(document, SECTIONS, (keys) => invalid(`Invalid template property or properties ${listed(keys)}`));
    if ((document.AWSTemplateFormatVersion ?? FORMAT_VERSION) !== FORMAT_VERSION) {
      throw formatError('unsupported value for AWSTemplateFormatVersion.');
    }
    this.description = descriptionOf(document);
    this.transforms = transformsOf(document);
    this.parameters = this.section('Parameters', declarationOf);
    this.conditions = this.section('Conditions', (_, condition) => condition);
    this.rules = this.section('Rules', (_, rule) => rule);
    this.resources = this.section('Resources', resourceOf);
    this.outputs = this.section('Outputs', outputOf);
    this.section('Mappings', assertMapping);
    if (this.resources.size === 0 && this.transforms.length === 0) {
      throw formatError('At least one Resources member must be defined.');
    }
  }

  get resourceTypes(): string[] {
    return [...new Set([...this.resources.values()].map(({ type }) => type))];
  }

  private section<Entry>(section: string, read: (name: string, value: Json) => Entry): Map<string, Entry> {
    const content = this.document[section] ?? {};
    if (!isObject(content)) {
      throw formatError(`Any ${section} member must be a JSON object.`);
    }
    // What a transform has yet to expand has no fixed form.
    const isPending = (name: string, value: Json): boolean =>
      this.transforms.length > 0 && (name.startsWith('Fn::') || memberOf(value, 'Fn::Transform') !== undefined);
    const entries = Object.entries(content).filter(([name, value]) => !isPending(name, value));
    const limit = LIMITS[section] ?? Infinity;
    if (entries.length > limit) {
      const count = `Number of ${section.toLowerCase()}, ${entries.length}`;
      throw formatError(`${count}, is greater than maximum allowed, ${limit}`);
    }
    const misnamed = entries.find(([name]) => limit !== Infinity && !LOGICAL_ID.test(name));
    if (misnamed) {
      throw formatError(`${section.slice(0, -1)} name ${misnamed[0]} is non alphanumeric.`);
    }
    return new Map(entries.map(([name, value]) => [name, read(name, value)]));
  }
}

function assertKnownKeys(value: JsonObject, known: string[], refuse: (keys: string[]) => Error): void {
  const unknown = Object.keys(value).filter((key) => !known.includes(key));
  if (unknown.length > 0) {
    throw refuse(unknown);
  }
}

function assertNoNulls(value: Json, path: string): void {
  if (value === null) {
    throw invalid(`[${path}] 'null' values are not allowed in templates`);
  }
  Object.entries(isScalar(value) ? {} : value).forEach(([key, child]) => assertNoNulls(child, `${path}/${key}`));
}

function textMember(owner: JsonObject, name: string): string | undefined {
  const value = owner[name] ?? undefined;
  if (value !== undefined && !isScalar(value)) {
    throw formatError(`Every ${name} member must be a string.`);
  }
  return value?.toString();
}

function descriptionOf(document: JsonObject): string | undefined {
  const description = textMember(document, 'Description');
  if (Buffer.byteLength(description ?? '') > MAX_DESCRIPTION_BYTES) {
    throw formatError(`'Description' length is greater than ${MAX_DESCRIPTION_BYTES}.`);
  }
  return description;
}

export function transformName(transform: Json): string {
  const name = memberOf(transform, 'Name') ?? transform;
  if (typeof name !== 'string') {
    throw formatError('Every Transform must have a Name.');
  }
  return name;
}

function transformsOf(document: JsonObject): string[] {
  const nested = (value: Json): Json[] =>
    isScalar(value) || value === null
      ? []
      : Object.entries(value).flatMap(([key, child]) => (key === 'Fn::Transform' ? [child] : nested(child)));
  const declared = Array.isArray(document.Transform) ? document.Transform : [document.Transform ?? null];
  return [...new Set([...declared, ...nested(document)].filter((item) => item !== null).map(transformName))];
}

function resourceOf(name: string, resource: Json): ResourceDefinition {
  if (!isObject(resource)) {
    throw formatError(`[/Resources/${name}] resource definition is malformed`);
  }
  const type = textMember(resource, 'Type');
  if (type === undefined) {
    throw formatError(`[/Resources/${name}] Every Resources object must contain a Type member.`);
  }
  if (!RESOURCE_TYPE.test(type)) {
    throw formatError(`Unrecognized resource types: [${type}]`);
  }
  if (!type.startsWith('AWS::Serverless::')) {
    assertKnownKeys(resource, RESOURCE_ATTRIBUTES, ([key = '']) =>
      invalid(`Invalid template resource property '${key}'`),
    );
  }
  const properties = resource.Properties ?? {};
  if (!isObject(properties)) {
    throw formatError(`[/Resources/${name}/Properties] Any Properties member must be a JSON object.`);
  }
  assertNoNulls(properties, `/Resources/${name}/Type/Properties`);
  const dependsOn = Array.isArray(resource.DependsOn) ? resource.DependsOn : [resource.DependsOn ?? null];
  if (dependsOn.some((dependency) => dependency !== null && !isScalar(dependency))) {
    throw formatError('DependsOn must be a string or list of strings.');
  }
  return {
    type,
    properties,
    dependsOn: dependsOn.filter(isScalar).map(String),
    condition: textMember(resource, 'Condition'),
    metadata: resource.Metadata ?? undefined,
    deletionPolicy: resource.DeletionPolicy ?? undefined,
    updateReplacePolicy: resource.UpdateReplacePolicy ?? undefined,
  };
}

function outputOf(name: string, output: Json): OutputDefinition {
  if (!isObject(output) || output.Value === undefined) {
    throw formatError(`[/Outputs/${name}] Every Outputs member must contain a Value object`);
  }
  assertNoNulls(output, `/Outputs/${name}`);
  assertKnownKeys(output, ['Value', 'Description', 'Condition', 'Export'], (keys) =>
    invalid(`Invalid outputs property : ${listed(keys)}`),
  );
  const exportName = memberOf(output.Export, 'Name');
  if (output.Export !== undefined && exportName === undefined) {
    throw formatError(`Output ${name} is malformed. The Name field of every Export member is required.`);
  }
  if (callsIn(exportName).some((call) => call.name === 'Fn::ImportValue')) {
    throw formatError(`Output ${name} is malformed. The Name field of Export must not depend on imported values.`);
  }
  const [description, condition] = [textMember(output, 'Description'), textMember(output, 'Condition')];
  return { value: output.Value, description, condition, exportName };
}

function assertMapping(name: string, mapping: Json): void {
  if (!isObject(mapping) || !Object.values(mapping).every(isObject)) {
    throw formatError(`Every Mappings member ${name} must be a map`);
  }
}
