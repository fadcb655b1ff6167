import type { Parameter } from '@aws-sdk/client-cloudformation';
import { matchesUserPattern } from '../../../conventions/index.js';
import { isObject, isScalar, type Json } from '../../../conventions/json.js';
import { formatError, invalid, listed } from '../cloudformation.errors.js';

export interface ParameterDeclaration {
  type: string;
  default?: string;
  description?: string;
  noEcho: boolean;
  allowedValues?: string[];
  allowedPattern?: string;
  constraintDescription?: string;
  minLength?: number;
  maxLength?: number;
  minValue?: number;
  maxValue?: number;
}

export interface ParameterValue {
  key: string;
  value: string;
  noEcho: boolean;
  /** For an SSM type, what Parameter Store held under the name in `value`. */
  resolved?: string;
}

export const MASK = '****';
const MAX_VALUE_BYTES = 4096;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const AWS_TYPE = 'AWS::(EC2::\\w+::\\w+|Route53::HostedZone::Id)';
const PLAIN_TYPE = `String|CommaDelimitedList|${AWS_TYPE}|List<(String|${AWS_TYPE})>`;
const TYPE = new RegExp(`^(Number|List<Number>|${PLAIN_TYPE}|AWS::SSM::Parameter::(Name|Value<(${PLAIN_TYPE})>))$`);
const MEMBERS = [
  ...['Type', 'Default', 'Description', 'NoEcho', 'AllowedValues', 'AllowedPattern', 'ConstraintDescription'],
  ...['MinLength', 'MaxLength', 'MinValue', 'MaxValue'],
];

export const isListType = (type: string): boolean => type.includes('List');
export const isSsmValueType = (type: string): boolean => type.startsWith('AWS::SSM::Parameter::Value');
export const splitList = (text: string): string[] => text.split(',').map((item) => item.trim());

export function declarationOf(name: string, parameter: Json): ParameterDeclaration {
  if (!isObject(parameter) || typeof parameter.Type !== 'string') {
    throw formatError('Every Parameters object must contain a Type member.');
  }
  if (!TYPE.test(parameter.Type)) {
    throw formatError(`Unrecognized parameter type: ${parameter.Type}`);
  }
  const unknown = Object.keys(parameter).find((member) => !MEMBERS.includes(member));
  if (unknown !== undefined) {
    throw invalid(`Invalid template parameter property '${unknown}'`);
  }
  const text = (member: string): string | undefined => {
    const value = parameter[member];
    if (value !== undefined && !isScalar(value)) {
      throw formatError(`Every ${member} member must be a string.`);
    }
    return value?.toString();
  };
  const number = (member: string): number | undefined => {
    const value = text(member);
    if (value !== undefined && !NUMBER.test(value)) {
      throw formatError(`${member} of parameter ${name} must be a number.`);
    }
    return value === undefined ? undefined : Number(value);
  };
  const { AllowedValues } = parameter;
  if (AllowedValues !== undefined && !(Array.isArray(AllowedValues) && AllowedValues.every(isScalar))) {
    throw formatError('Every AllowedValues member must be a list.');
  }
  return {
    type: parameter.Type,
    default: text('Default'),
    description: text('Description'),
    noEcho: text('NoEcho')?.toLowerCase() === 'true',
    allowedValues: AllowedValues?.map(String),
    allowedPattern: text('AllowedPattern'),
    constraintDescription: text('ConstraintDescription'),
    minLength: number('MinLength'),
    maxLength: number('MaxLength'),
    minValue: number('MinValue'),
    maxValue: number('MaxValue'),
  };
}

/** `previous` is undefined for a new stack. */
export function bindParameters(
  declarations: Map<string, ParameterDeclaration>,
  given: Parameter[],
  previous: ParameterValue[] | undefined,
): ParameterValue[] {
  const values = new Map(given.map((parameter) => [parameter.ParameterKey ?? '', givenValue(parameter, previous)]));
  const undeclared = [...values.keys()].filter((key) => !declarations.has(key));
  if (undeclared.length > 0) {
    throw invalid(`Parameters: ${listed(undeclared)} do not exist in the template`);
  }
  const missing = [...declarations].filter(([key, declared]) => (values.get(key) ?? declared.default) === undefined);
  if (missing.length > 0) {
    throw invalid(`Parameters: ${listed(missing.map(([key]) => key))} must have values`);
  }
  return [...declarations].map(([key, declaration]) => {
    const value = values.get(key) ?? declaration.default ?? '';
    assertConstraints(key, value, declaration);
    return { key, value, noEcho: declaration.noEcho };
  });
}

export function describeParameters(parameters: ParameterValue[]): Parameter[] | undefined {
  const described = parameters.map(({ key, value, noEcho, resolved }) => ({
    ParameterKey: key,
    ParameterValue: noEcho ? MASK : value,
    ResolvedValue: noEcho && resolved !== undefined ? MASK : resolved,
  }));
  return described.length === 0 ? undefined : described;
}

function givenValue(parameter: Parameter, previous: ParameterValue[] | undefined): string | undefined {
  if (!parameter.UsePreviousValue) {
    return parameter.ParameterValue;
  }
  const refuse = (reason: string): Error =>
    invalid(`Invalid input for parameter key ${parameter.ParameterKey ?? ''}. Cannot specify ${reason}`);
  if (parameter.ParameterValue) {
    throw refuse('usePreviousValue as true and non empty value for a parameter');
  }
  const earlier = previous?.find(({ key }) => key === parameter.ParameterKey);
  if (!earlier) {
    throw refuse('usePreviousValue as true for a parameter key not in the previous template');
  }
  return earlier.value;
}

function assertConstraints(key: string, value: string, declaration: ParameterDeclaration): void {
  if (Buffer.byteLength(value) > MAX_VALUE_BYTES) {
    throw formatError(`Parameter '${key}' is too long. Max length is ${MAX_VALUE_BYTES} bytes.`);
  }
  const { type, constraintDescription } = declaration;
  const items = isListType(type) && !isSsmValueType(type) ? splitList(value) : [value];
  const broken = items.map((item) => brokenConstraint(item, declaration)).find((reason) => reason !== undefined);
  if (broken === undefined) {
    return;
  }
  throw invalid(
    constraintDescription === undefined
      ? `Parameter '${key}' ${broken}`
      : `Parameter ${key} failed to satisfy constraint: ${constraintDescription}`,
  );
}

function brokenConstraint(value: string, declaration: ParameterDeclaration): string | undefined {
  const { type, allowedValues, allowedPattern } = declaration;
  const { minLength = 0, maxLength = Infinity, minValue = -Infinity, maxValue = Infinity } = declaration;
  const isNumber = type.includes('Number');
  const unusable = (reason: string): Error => formatError(`AllowedPattern ${allowedPattern ?? ''} ${reason}`);
  const checks: [isBroken: boolean, reason: string][] = [
    [isNumber && !NUMBER.test(value), 'must be a number.'],
    [isNumber && Number(value) < minValue, `must be a number not less than ${minValue}`],
    [isNumber && Number(value) > maxValue, `must be a number not greater than ${maxValue}`],
    [allowedValues?.includes(value) === false, 'must be one of AllowedValues'],
    [value.length < minLength, `must contain at least ${minLength} characters`],
    [value.length > maxLength, `must contain at most ${maxLength} characters`],
    [
      allowedPattern !== undefined && !matchesUserPattern(value, allowedPattern, unusable),
      `must match pattern ${allowedPattern ?? ''}`,
    ],
  ];
  return checks.find(([isBroken]) => isBroken)?.[1];
}
