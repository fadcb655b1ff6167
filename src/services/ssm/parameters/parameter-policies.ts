import type { ParameterInlinePolicy } from '@aws-sdk/client-ssm';
import Joi from 'joi';
import { isDeepStrictEqual } from 'node:util';
import { tryParseJson } from '../../../conventions/index.js';
import * as errors from '../ssm.errors.js';

export interface ParameterPolicy {
  Type: string;
  Version: string;
  Attributes: { Timestamp?: string };
}

const MAX_POLICIES = 10;

const period = (amount: string): Joi.ObjectSchema =>
  Joi.object({
    [amount]: Joi.number().integer().min(1).required(),
    Unit: Joi.string().valid('Days', 'Hours').insensitive().required(),
  });

const ATTRIBUTES = new Map([
  ['Expiration', Joi.object({ Timestamp: Joi.date().iso().required() })],
  ['ExpirationNotification', period('Before')],
  ['NoChangeNotification', period('After')],
]);

function toPolicy(entry: unknown): ParameterPolicy {
  const { Type = '', Version = '', Attributes } = (entry ?? {}) as Partial<ParameterPolicy>;
  const schema = ATTRIBUTES.get(Type);
  if (!schema) {
    throw errors.invalidPolicyType();
  }
  if (Version !== '1.0' || !Attributes || schema.validate(Attributes).error) {
    throw errors.invalidPolicyAttribute(Type);
  }
  return { Type, Version, Attributes };
}

/** `[]` and `[{}]` remove a parameter's policies. */
export function parsePolicies(text: string, now: number): ParameterPolicy[] {
  const list = tryParseJson(text);
  if (!Array.isArray(list)) {
    throw errors.validationError('Invalid policies input. Policies must be a JSON array.');
  }
  const entries = list.filter((entry) => !isDeepStrictEqual(entry, {}));
  if (entries.length > MAX_POLICIES) {
    throw errors.tooManyPolicies(MAX_POLICIES);
  }
  const policies = entries.map(toPolicy);
  if (policies.filter(({ Type }) => Type === 'Expiration').length > 1) {
    throw errors.incompatiblePolicies();
  }
  if (!((expiryOf(policies) ?? Infinity) > now)) {
    throw errors.invalidPolicyAttribute('Expiration');
  }
  return policies;
}

export function expiryOf(policies: ParameterPolicy[]): number | undefined {
  const timestamp = policies.find(({ Type }) => Type === 'Expiration')?.Attributes.Timestamp;
  return timestamp === undefined ? undefined : Date.parse(timestamp);
}

export function describePolicy(policy: ParameterPolicy): ParameterInlinePolicy {
  return { PolicyText: JSON.stringify(policy), PolicyType: policy.Type, PolicyStatus: 'Pending' };
}
