import { childrenOf, isObject, type Json } from '../../../conventions/json.js';

export interface FunctionCall {
  name: string;
  argument: Json;
}

export function callOf(value: Json | undefined): FunctionCall | undefined {
  const [first, ...others] = isObject(value) ? Object.entries(value) : [];
  const isCall = first && others.length === 0 && (first[0] === 'Ref' || first[0].startsWith('Fn::'));
  return isCall ? { name: first[0], argument: first[1] } : undefined;
}

/** Every call of an intrinsic function, inner ones first. */
export function callsIn(value: Json | undefined, found: FunctionCall[] = []): FunctionCall[] {
  childrenOf(value).forEach((child) => callsIn(child, found));
  const call = callOf(value);
  if (call) {
    found.push(call);
  }
  return found;
}
