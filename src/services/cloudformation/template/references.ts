import { isScalar, memberOf, type Json } from '../../../conventions/json.js';
import { templateError } from '../cloudformation.errors.js';
import { callsIn, type FunctionCall } from './function-calls.js';

/** Of a parameter, a pseudo parameter or a resource. */
export interface Reference {
  name: string;
  attribute?: Json;
}

export const SUB_VARIABLE = /\$\{([^${}]*)\}/g;

export function parseReference(text: string): Reference {
  const dot = text.indexOf('.');
  return dot === -1 ? { name: text } : { name: text.slice(0, dot), attribute: text.slice(dot + 1) };
}

export function attributeReference(argument: Json): Required<Reference> {
  const parts = Array.isArray(argument) ? argument : [];
  const [name, ...path] = typeof argument === 'string' ? argument.split('.') : parts;
  const attribute = path.every(isScalar) ? path.join('.') : path[0];
  if (!isScalar(name) || !attribute) {
    throw templateError(
      'every Fn::GetAtt object requires two non-empty parameters, the resource name and the resource attribute',
    );
  }
  return { name: String(name), attribute };
}

function referencesOf({ name, argument }: FunctionCall): Reference[] {
  if (name === 'Ref') {
    if (!isScalar(argument)) {
      throw templateError('every Ref object must have a single String value.');
    }
    return [{ name: String(argument) }];
  }
  if (name === 'Fn::GetAtt') {
    return [attributeReference(argument)];
  }
  const [text, variables] = Array.isArray(argument) ? argument : [argument];
  if (name !== 'Fn::Sub' || typeof text !== 'string') {
    return [];
  }
  return [...text.matchAll(SUB_VARIABLE)]
    .map(([, variable = '']) => variable.trim())
    .filter((variable) => !variable.startsWith('!') && memberOf(variables, variable) === undefined)
    .map(parseReference);
}

export function referencesIn(value: Json | undefined): Reference[] {
  return callsIn(value).flatMap(referencesOf);
}
