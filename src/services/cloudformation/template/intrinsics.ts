import { isObject, isSame, isScalar, memberOf, type Json } from '../../../conventions/json.js';
import { templateError } from '../cloudformation.errors.js';
import { subnetsOf } from './cidr.js';
import { attributeReference, parseReference, SUB_VARIABLE, type Reference } from './references.js';
import { Template } from './template.js';

/** Undefined stands for `AWS::NoValue`. */
/** What a function may ask of whoever evaluates it. */
interface Evaluator {
  readonly template: Template;
  evaluate(value: Json | undefined): Json | undefined;
  resolve(reference: Reference): Json | undefined;
  imported(name: string, argument: Json): Json;
  counted<Value extends Json>(value: Value): Value;
  test(expression: Json): boolean;
  branchOf(argument: Json): Json | undefined;
}

type Intrinsic = (argument: Json, evaluator: Evaluator) => Json | undefined;

const ZONE_LETTERS: Record<string, string | undefined> = {
  'us-east-1': 'abcdef',
  'us-west-1': 'ac',
  'us-west-2': 'abcd',
  'ap-northeast-1': 'acd',
  'ap-northeast-2': 'abcd',
  'ca-central-1': 'abd',
};

function textOf(value: Json | undefined, name: string): string {
  if (!isScalar(value)) {
    throw templateError(`${name} requires a string, or a function that returns a string`);
  }
  return String(value);
}

function listOf(value: Json | undefined, name: string): Json[] {
  if (!Array.isArray(value)) {
    throw templateError(`${name} requires a list, or a function that returns a list`);
  }
  return value;
}

export function operandsOf(argument: Json, name: string, min: number, max = min): Json[] {
  if (!Array.isArray(argument) || argument.length < min || argument.length > max) {
    throw templateError(`${name} requires a list argument with ${min === max ? min : `${min} to ${max}`} elements`);
  }
  return argument;
}

/** For a function that needs all of its operands, so they can be evaluated first. */
function withOperands(
  name: string,
  count: number,
  apply: (operands: (Json | undefined)[], evaluator: Evaluator) => Json | undefined,
): [string, Intrinsic] {
  return [
    name,
    (argument, evaluator) =>
      apply(
        operandsOf(argument, name, count).map((operand) => evaluator.evaluate(operand)),
        evaluator,
      ),
  ];
}

const substitute: Intrinsic = (argument, evaluator) => {
  const [text, variables = {}] = Array.isArray(argument) ? operandsOf(argument, 'Fn::Sub', 2) : [argument];
  if (!isScalar(text) || !isObject(variables)) {
    throw templateError(
      "One or more Fn::Sub intrinsic functions don't specify expected arguments. Specify a string as first argument, and an optional second argument to specify a mapping of values to replace in the string",
    );
  }
  const values = new Map(Object.entries(variables).map(([name, value]) => [name, evaluator.evaluate(value)]));
  return String(text).replace(SUB_VARIABLE, (_, written: string) => {
    if (written.startsWith('!')) {
      return `\${${written.slice(1)}}`;
    }
    const name = written.trim();
    const value = (values.has(name) ? values.get(name) : evaluator.resolve(parseReference(name))) ?? '';
    if (!isScalar(value)) {
      throw templateError(`variable ${name} in Fn::Sub expression does not resolve to a string`);
    }
    return evaluator.counted(String(value));
  });
};

const findInMap: Intrinsic = (argument, evaluator) => {
  const operands = operandsOf(argument, 'Fn::FindInMap', 3, 4);
  const keys = operands.slice(0, 3).map((key) => textOf(evaluator.evaluate(key), 'Fn::FindInMap'));
  const found = keys.reduce<Json | undefined>(memberOf, evaluator.template.document.Mappings);
  const fallback = memberOf(operands[3], 'DefaultValue');
  if (found === undefined && fallback === undefined) {
    throw templateError(`Unable to get mapping for ${keys.join('::')}`);
  }
  return found === undefined ? evaluator.evaluate(fallback) : evaluator.counted(found);
};

const zonesOf: Intrinsic = (argument, evaluator) => {
  const region = textOf(evaluator.evaluate(argument || { Ref: 'AWS::Region' }), 'Fn::GetAZs');
  return Array.from(
    (Object.hasOwn(ZONE_LETTERS, region) && ZONE_LETTERS[region]) || 'abc',
    (letter) => region + letter,
  );
};

const truths = (name: string, min: number, max: number, argument: Json, evaluator: Evaluator): boolean[] =>
  operandsOf(argument, name, min, max).map((operand) => evaluator.test(operand));

const contains = (list: Json | undefined, wanted: Json | undefined, name: string): boolean =>
  listOf(list, name).some((item) => isSame(item, wanted));

export const INTRINSICS = new Map<string, Intrinsic>([
  ['Ref', (argument, evaluator) => evaluator.resolve({ name: textOf(argument, 'Ref') })],
  ['Fn::GetAtt', (argument, evaluator) => evaluator.resolve(attributeReference(argument))],
  ['Fn::Sub', substitute],
  ['Fn::FindInMap', findInMap],
  ['Fn::GetAZs', zonesOf],
  ['Fn::If', (argument, evaluator) => evaluator.evaluate(evaluator.branchOf(argument))],
  ['Fn::ImportValue', (argument, evaluator) => evaluator.imported('Fn::ImportValue', argument)],
  ['Fn::GetStackOutput', (argument, evaluator) => evaluator.imported('Fn::GetStackOutput', argument)],
  [
    'Fn::Base64',
    (argument, evaluator) =>
      evaluator.counted(Buffer.from(textOf(evaluator.evaluate(argument), 'Fn::Base64')).toString('base64')),
  ],
  ['Fn::Length', (argument, evaluator) => listOf(evaluator.evaluate(argument), 'Fn::Length').length],
  [
    'Fn::ToJsonString',
    (argument, evaluator) => evaluator.counted(JSON.stringify(evaluator.evaluate(argument) ?? null)),
  ],
  withOperands('Fn::Join', 2, ([delimiter, items], evaluator) => {
    const separator = textOf(delimiter, 'Fn::Join');
    const parts = listOf(items, 'Fn::Join').map((item) => textOf(item, 'Fn::Join'));
    parts.forEach((part) => evaluator.counted(part + separator));
    return parts.join(separator);
  }),
  withOperands('Fn::Split', 2, ([delimiter, text]) => textOf(text, 'Fn::Split').split(textOf(delimiter, 'Fn::Split'))),
  withOperands('Fn::Select', 2, ([index, items]) => {
    const [position, list] = [textOf(index, 'Fn::Select'), listOf(items, 'Fn::Select')];
    if (!/^\d+$/.test(position) || Number(position) >= list.length) {
      throw templateError(`Fn::Select  cannot select nonexistent value at index ${position}`);
    }
    return list[Number(position)];
  }),
  withOperands('Fn::Cidr', 3, ([block, count, bits]) =>
    subnetsOf(textOf(block, 'Fn::Cidr'), Number(textOf(count, 'Fn::Cidr')), Number(textOf(bits, 'Fn::Cidr'))),
  ),
  ['Fn::And', (argument, evaluator) => truths('Fn::And', 2, 10, argument, evaluator).every(Boolean)],
  ['Fn::Or', (argument, evaluator) => truths('Fn::Or', 2, 10, argument, evaluator).some(Boolean)],
  ['Fn::Not', (argument, evaluator) => !truths('Fn::Not', 1, 1, argument, evaluator)[0]],
  withOperands('Fn::Equals', 2, ([left, right]) => isSame(left, right)),
  withOperands('Fn::Contains', 2, ([list, wanted]) => contains(list, wanted, 'Fn::Contains')),
  withOperands('Fn::EachMemberEquals', 2, ([list, wanted]) =>
    listOf(list, 'Fn::EachMemberEquals').every((item) => isSame(item, wanted)),
  ),
  withOperands('Fn::EachMemberIn', 2, ([list, allowed]) =>
    listOf(list, 'Fn::EachMemberIn').every((item) => contains(allowed, item, 'Fn::EachMemberIn')),
  ),
]);
