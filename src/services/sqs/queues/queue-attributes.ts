import { parsedOrRefused, tryParseJsonObject } from '../../../conventions/index.js';
import { readPolicy } from '../../../policy/index.js';
import { ServiceError } from '../../../protocols/service-error.js';
import * as errors from '../sqs.errors.js';
import { parseRedriveAllowPolicy, parseRedrivePolicy } from './redrive-policy.js';

export const MAX_MESSAGE_BYTES = 1_048_576;
export const MAX_DELAY_SECONDS = 900;
export const MAX_VISIBILITY_SECONDS = 43_200;
export const MAX_WAIT_SECONDS = 20;

interface AttributeRule {
  /** The value as it is stored; undefined if it is not valid, and empty to remove the attribute. */
  normalise: (value: string) => string | undefined;
  default?: string;
  /** How a standard queue refuses it. */
  fifoOnly?: (name: string) => ServiceError;
}

const between = (min: number, max: number) => (value: string) =>
  /^\d+$/.test(value) && Number(value) >= min && Number(value) <= max ? String(Number(value)) : undefined;
const among =
  (...choices: string[]) =>
  (value: string) =>
    choices.find((choice) => choice === value);
const boolean = (value: string): string | undefined => among('true', 'false')(value.toLowerCase());

const MAX_POLICY_LENGTH = 20_480;

function policy(value: string): string | undefined {
  if (value.length > MAX_POLICY_LENGTH) {
    return undefined;
  }
  const statements = tryParseJsonObject(value)?.Statement;
  if (value === '' || (Array.isArray(statements) && statements.length === 0)) {
    return '';
  }
  parsedOrRefused(
    () => readPolicy(value),
    () => errors.invalidAttributeValue('Policy'),
  );
  return value;
}

const RULES = {
  DelaySeconds: { normalise: between(0, MAX_DELAY_SECONDS), default: '0' },
  MaximumMessageSize: { normalise: between(1024, MAX_MESSAGE_BYTES), default: String(MAX_MESSAGE_BYTES) },
  MessageRetentionPeriod: { normalise: between(60, 1_209_600), default: '345600' },
  ReceiveMessageWaitTimeSeconds: { normalise: between(0, MAX_WAIT_SECONDS), default: '0' },
  VisibilityTimeout: { normalise: between(0, MAX_VISIBILITY_SECONDS), default: '30' },
  Policy: { normalise: policy },
  RedrivePolicy: { normalise: (value) => value && JSON.stringify(parseRedrivePolicy(value)) },
  RedriveAllowPolicy: { normalise: (value) => value && JSON.stringify(parseRedriveAllowPolicy(value)) },
  KmsMasterKeyId: { normalise: (value) => value },
  KmsDataKeyReusePeriodSeconds: { normalise: between(60, 86_400) },
  SqsManagedSseEnabled: { normalise: boolean, default: 'true' },
  FifoQueue: { normalise: boolean, default: 'true', fifoOnly: errors.unknownAttribute },
  ContentBasedDeduplication: { normalise: boolean, default: 'false', fifoOnly: errors.unknownAttribute },
  DeduplicationScope: { normalise: among('queue', 'messageGroup'), default: 'queue', fifoOnly: errors.onlyForFifo },
  FifoThroughputLimit: {
    normalise: among('perQueue', 'perMessageGroupId'),
    default: 'perQueue',
    fifoOnly: errors.onlyForFifo,
  },
} satisfies Record<string, AttributeRule>;

export type QueueAttributes = Partial<Record<keyof typeof RULES, string>>;

const rules = new Map<string, AttributeRule>(Object.entries(RULES));
const DEFAULT_KEY_REUSE_SECONDS = '300';

export function isSettableAttribute(name: string): boolean {
  return rules.has(name);
}

export function defaultAttributes(isFifo: boolean): QueueAttributes {
  const applicable = [...rules].filter(([, rule]) => rule.default !== undefined && (isFifo || !rule.fifoOnly));
  return Object.fromEntries(applicable.map(([name, rule]) => [name, rule.default]));
}

export function normaliseAttributes(given: Record<string, string>, isFifo: boolean): QueueAttributes {
  const entries = Object.entries(given).map(([name, value]) => {
    const rule = rules.get(name);
    if (!rule) {
      throw errors.unknownAttribute(name);
    }
    if (rule.fifoOnly && !isFifo) {
      throw rule.fifoOnly(name);
    }
    const normalised = rule.normalise(value);
    if (normalised === undefined) {
      throw errors.invalidAttributeValue(name);
    }
    return [name, normalised] as const;
  });
  return Object.fromEntries(entries);
}

export function mergeAttributes(current: QueueAttributes, changes: QueueAttributes): QueueAttributes {
  if (changes.FifoQueue === 'false') {
    throw errors.invalidAttributeValue('FifoQueue', 'Modifying queue type is not supported.');
  }
  const merged = { ...current, ...changes, ...encryptionAfter(current, changes) };
  if (merged.FifoThroughputLimit === 'perMessageGroupId' && merged.DeduplicationScope !== 'messageGroup') {
    const reason = 'perMessageGroupId is allowed only when DeduplicationScope is messageGroup.';
    throw errors.invalidAttributeValue('FifoThroughputLimit', reason);
  }
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== ''));
}

/** Turning one kind of encryption on turns the other off. */
function encryptionAfter(current: QueueAttributes, changes: QueueAttributes): QueueAttributes {
  const turnsOnManaged = changes.SqsManagedSseEnabled === 'true';
  if (!changes.KmsMasterKeyId) {
    return turnsOnManaged ? { KmsMasterKeyId: '' } : {};
  }
  if (turnsOnManaged) {
    throw errors.conflictingEncryption();
  }
  const reuse = changes.KmsDataKeyReusePeriodSeconds ?? current.KmsDataKeyReusePeriodSeconds;
  return { SqsManagedSseEnabled: 'false', KmsDataKeyReusePeriodSeconds: reuse ?? DEFAULT_KEY_REUSE_SECONDS };
}
