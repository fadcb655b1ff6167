import type { LifecycleRule, StorageClass, TransitionDefaultMinimumObjectSize } from '@aws-sdk/client-s3';
import Joi from 'joi';
import { firstRepeated, integer, listOf, oneOf, text, type Tag } from '../../../conventions/index.js';
import { DAY } from '../../../platform/index.js';
import { invalidArgument, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import { newRuleId } from '../configuration/rule-id.js';
import { enabledOrDisabled, tag } from '../s3.schemas.js';

export type Rule = Valid<LifecycleRule, 'ID'>;

export interface Lifecycle {
  Rules: Rule[];
  TransitionDefaultMinimumObjectSize: TransitionDefaultMinimumObjectSize;
}

/** Objects only ever move towards the end of this list. */
export const TRANSITION_ORDER: StorageClass[] = [
  'STANDARD_IA',
  'INTELLIGENT_TIERING',
  'ONEZONE_IA',
  'GLACIER_IR',
  'GLACIER',
  'DEEP_ARCHIVE',
];

const MAX_ID_LENGTH = 255;
const MIN_DAYS_BEFORE_INFREQUENT_ACCESS = 30;

const target = oneOf(...TRANSITION_ORDER).required();
const bounded = Joi.object({
  Prefix: text(),
  ObjectSizeGreaterThan: integer({ min: 0 }),
  ObjectSizeLessThan: integer({ min: 1 }),
});
const noncurrent = Joi.object({
  NoncurrentDays: integer().required(),
  NewerNoncurrentVersions: integer({ min: 1, max: 100 }),
});

const ruleSchema = Joi.object({
  ID: text(),
  Status: enabledOrDisabled.required(),
  Prefix: text(),
  Filter: bounded
    .keys({ Tag: tag, And: bounded.keys({ Tags: listOf(tag) }) })
    .oxor('Prefix', 'Tag', 'And', 'ObjectSizeGreaterThan', 'ObjectSizeLessThan'),
  Expiration: Joi.object({ Date: Joi.date(), Days: integer(), ExpiredObjectDeleteMarker: Joi.boolean() }).xor(
    'Date',
    'Days',
    'ExpiredObjectDeleteMarker',
  ),
  Transitions: listOf(
    Joi.object({ Date: Joi.date(), Days: integer({ min: 0 }), StorageClass: target }).xor('Date', 'Days'),
  ),
  NoncurrentVersionExpiration: noncurrent,
  NoncurrentVersionTransitions: listOf(noncurrent.keys({ StorageClass: target })),
  AbortIncompleteMultipartUpload: Joi.object({ DaysAfterInitiation: integer().required() }),
}).xor('Prefix', 'Filter');

export const lifecycleConfiguration = Joi.object({ Rules: listOf(ruleSchema, { min: 1, max: 1000 }).required() });

function assertPositive(days: number | undefined, member: string, action: string): void {
  if (days !== undefined && days < 1) {
    throw invalidArgument(`'${member}' for ${action} action must be a positive integer`, member, days);
  }
}

function assertValidTimes(rule: Rule): void {
  const { Expiration: expiration, Transitions: transitions = [] } = rule;
  assertPositive(expiration?.Days, 'Days', 'Expiration');
  assertPositive(rule.NoncurrentVersionExpiration?.NoncurrentDays, 'NoncurrentDays', 'NoncurrentVersionExpiration');
  assertPositive(
    rule.AbortIncompleteMultipartUpload?.DaysAfterInitiation,
    'DaysAfterInitiation',
    'AbortIncompleteMultipartUpload',
  );
  const date = [expiration, ...transitions]
    .map((action) => action?.Date)
    .find((time) => time && time.getTime() % DAY !== 0);
  if (date) {
    throw invalidArgument("'Date' must be at midnight GMT", 'Date', date.toISOString());
  }
  for (const { Days: days = NaN, StorageClass: storageClass = '' } of transitions) {
    if (storageClass.endsWith('_IA') && days < MIN_DAYS_BEFORE_INFREQUENT_ACCESS) {
      throw invalidArgument(
        `'Days' in Transition action must be greater than or equal to ${MIN_DAYS_BEFORE_INFREQUENT_ACCESS} for storageClass '${storageClass}'`,
        'Days',
        days,
      );
    }
    if (days >= (expiration?.Days ?? Infinity)) {
      throw invalidArgument(
        "'Days' in the Expiration action must be greater than 'Days' in the Transition action",
        'Days',
        expiration?.Days,
      );
    }
  }
}

function assertCoherentTransitions(rule: Rule): void {
  const {
    Expiration: expiration,
    Transitions: transitions = [],
    NoncurrentVersionTransitions: noncurrents = [],
  } = rule;
  const filter = `filter '(prefix=${filterOf(rule).prefix})'`;
  for (const [action, list] of [
    ['Transition', transitions],
    ['NoncurrentVersionTransition', noncurrents],
  ] as const) {
    if (firstRepeated(list.map(({ StorageClass = '' }) => StorageClass)) !== undefined) {
      throw invalidRequest(`'StorageClass' must be different for '${action}' actions in same 'Rule' with ${filter}`);
    }
  }

  const timed = [expiration, ...transitions];
  if (timed.some((action) => action?.Date) && timed.some((action) => action?.Days !== undefined)) {
    throw invalidRequest(
      `Found mixed 'Date' and 'Days' based Expiration and Transition actions in lifecycle rule for ${filter}`,
    );
  }

  for (const { NoncurrentDays: days = 0 } of noncurrents) {
    if (days < 0) {
      throw invalidArgument(
        "'NoncurrentDays' in NoncurrentVersionTransition action must be nonnegative",
        'NoncurrentDays',
        days,
      );
    }
    if (days >= (rule.NoncurrentVersionExpiration?.NoncurrentDays ?? Infinity)) {
      throw invalidArgument(
        `'NoncurrentDays' in the NoncurrentVersionExpiration action for ${filter} must be greater than 'NoncurrentDays' in the NoncurrentVersionTransition action`,
        'NoncurrentDays',
        rule.NoncurrentVersionExpiration?.NoncurrentDays,
      );
    }
  }
}

function assertValidRule(rule: Rule): void {
  if (rule.ID.length > MAX_ID_LENGTH) {
    throw invalidArgument(`ID length should not exceed allowed limit of ${MAX_ID_LENGTH}`, 'ID', rule.ID);
  }
  const actions = [
    rule.Expiration,
    rule.Transitions?.[0],
    rule.NoncurrentVersionExpiration,
    rule.NoncurrentVersionTransitions?.[0],
    rule.AbortIncompleteMultipartUpload,
  ];
  if (!actions.some(Boolean)) {
    throw invalidRequest('At least one action needs to be specified in a rule');
  }
  assertValidTimes(rule);
  assertCoherentTransitions(rule);
  const { tags } = filterOf(rule);
  if (new Set(tags.map(({ Key }) => Key)).size < tags.length) {
    throw invalidRequest('Duplicate Tag Keys are not allowed.');
  }
  if (tags.length > 0 && (rule.AbortIncompleteMultipartUpload ?? rule.Expiration?.ExpiredObjectDeleteMarker)) {
    throw invalidRequest(
      `${rule.AbortIncompleteMultipartUpload ? 'AbortIncompleteMultipartUpload' : 'ExpiredObjectDeleteMarker'} cannot be specified with Tags.`,
    );
  }
}

export function validRules(given: Valid<LifecycleRule>[]): Rule[] {
  const rules = given.map((rule) => ({ ...rule, ID: rule.ID || newRuleId() }));
  const ids = new Set<string>();
  for (const rule of rules) {
    assertValidRule(rule);
    if (ids.has(rule.ID)) {
      throw invalidArgument('Rule ID must be unique. Found same ID for more than one rule', 'ID', rule.ID);
    }
    ids.add(rule.ID);
  }
  return rules;
}

/** A rule's filter, in whichever of its forms it was given. */
export function filterOf({ Prefix, Filter: filter }: Rule): {
  prefix: string;
  tags: Tag[];
  above?: number;
  below?: number;
} {
  const bounds = filter?.And ?? filter;
  return {
    prefix: Prefix ?? bounds?.Prefix ?? '',
    tags: filter?.And?.Tags ?? (filter?.Tag ? [filter.Tag] : []),
    above: bounds?.ObjectSizeGreaterThan,
    below: bounds?.ObjectSizeLessThan,
  };
}
