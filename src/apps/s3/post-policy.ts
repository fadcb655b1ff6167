import { isStructure } from '../../conventions/index.js';
import * as errors from './request.errors.js';

interface FieldCondition {
  operator: string;
  field: string;
  value: string;
}

export interface SizeRange {
  min: number;
  max: number;
}

const EXPIRATION = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;
const NEEDS_NO_CONDITION = /^(policy|signature|x-amz-signature|awsaccesskeyid|x-ignore-.*)$/s;

function parseDocument(encoded: string): { expiresAt: number; conditions: unknown[] } {
  let document: unknown;
  try {
    // A policy may escape a dollar sign, which JSON does not allow.
    document = JSON.parse(
      Buffer.from(encoded, 'base64')
        .toString()
        .replace(/\\(.)/gs, (escape, character) => (character === '$' ? '$' : escape)),
    );
  } catch {
    throw errors.invalidPolicyDocument('Invalid JSON.');
  }
  const { expiration, conditions } = isStructure(document) ? document : {};
  if (typeof expiration !== 'string') {
    throw errors.invalidPolicyDocument('Policy missing expiration.');
  }
  if (!EXPIRATION.test(expiration) || Number.isNaN(Date.parse(expiration))) {
    throw errors.invalidPolicyDocument(`Invalid 'expiration' value: '${expiration}'`);
  }
  if (!Array.isArray(conditions)) {
    throw errors.invalidPolicyDocument('Policy missing conditions.');
  }
  return { expiresAt: Date.parse(expiration), conditions };
}

const isScalar = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';

function parseCondition(condition: unknown): FieldCondition | SizeRange {
  if (isStructure(condition)) {
    const [entry, another] = Object.entries(condition);
    if (!entry || another || !isScalar(entry[1])) {
      throw errors.invalidPolicyDocument(
        'Invalid Simple-Condition: Simple-Conditions must have exactly one property specified.',
      );
    }
    return { operator: 'eq', field: entry[0], value: String(entry[1]) };
  }
  if (!Array.isArray(condition) || condition.length !== 3 || !condition.every(isScalar)) {
    throw errors.invalidPolicyDocument('Invalid Condition: wrong number of arguments.');
  }
  const [name = '', first = '', second = ''] = condition.map(String);
  const operator = name.toLowerCase();
  if (operator === 'content-length-range' && /^\d+$/.test(first) && /^\d+$/.test(second)) {
    return { min: Number(first), max: Number(second) };
  }
  if (operator === 'content-length-range' && !/^-\d/.test(first) && !/^-\d/.test(second)) {
    throw errors.deniedByPolicy(`Policy Condition failed: ["${name}", "${first}", "${second}"]`);
  }
  if (!['eq', 'starts-with'].includes(operator) || !first.startsWith('$')) {
    throw errors.invalidPolicyDocument(`Invalid ${name}: ${JSON.stringify(condition)}`);
  }
  return { operator, field: first.slice(1), value: second };
}

function holds({ operator, field, value }: FieldCondition, actual = ''): boolean {
  if (operator === 'eq') {
    return actual === value;
  }
  const items = field.toLowerCase() === 'content-type' ? actual.split(',').map((item) => item.trim()) : [actual];
  return items.every((item) => item.startsWith(value));
}

/** Holds a form's fields to its policy, and gives the sizes that the policy allows the file. */
export function checkPostPolicy(fields: Map<string, string>, bucket: string): SizeRange {
  const range = { min: 0, max: Infinity };
  const encoded = fields.get('policy');
  if (encoded === undefined) {
    return range;
  }
  const { expiresAt, conditions } = parseDocument(encoded);
  const parsed = conditions.map(parseCondition);
  if (Date.now() > expiresAt) {
    throw errors.deniedByPolicy('Policy expired.');
  }
  const uncovered = new Map([...fields].filter(([name]) => !NEEDS_NO_CONDITION.test(name))).set('bucket', bucket);
  for (const condition of parsed) {
    if ('max' in condition) {
      range.min = Math.max(range.min, condition.min);
      range.max = Math.min(range.max, condition.max);
      continue;
    }
    const { operator, field, value } = condition;
    const name = field.toLowerCase();
    if (!holds(condition, name === 'bucket' ? bucket : fields.get(name))) {
      throw errors.deniedByPolicy(`Policy Condition failed: ["${operator}", "$${field}", "${value}"]`);
    }
    uncovered.delete(name);
  }
  if (uncovered.size > 0) {
    throw errors.deniedByPolicy(`Extra input fields: ${[...uncovered.keys()].join(', ')}`);
  }
  return range;
}
