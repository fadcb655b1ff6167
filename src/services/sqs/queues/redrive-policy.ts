import { parseArn, tryParseJsonObject } from '../../../conventions/index.js';
import * as errors from '../sqs.errors.js';

export interface RedrivePolicy {
  deadLetterTargetArn: string;
  maxReceiveCount: number;
}

export interface RedriveAllowPolicy {
  redrivePermission: string;
  sourceQueueArns?: string[];
}

const DEFAULT_MAX_RECEIVE_COUNT = 10;
const MAX_SOURCE_QUEUES = 10;

const isQueueArn = (arn: unknown): arn is string => typeof arn === 'string' && parseArn(arn)?.service === 'sqs';

export function parseRedrivePolicy(text: string): RedrivePolicy {
  const invalid = (reason: string): Error => errors.invalidValue(text, 'RedrivePolicy', reason);
  const json = tryParseJsonObject(text);
  if (!json) {
    throw invalid('Redrive policy is not a valid JSON map.');
  }
  const { deadLetterTargetArn, maxReceiveCount = DEFAULT_MAX_RECEIVE_COUNT, ...others } = json;
  if (Object.keys(others).length > 0) {
    throw invalid('Only following attributes are supported: [deadLetterTargetArn, maxReceiveCount].');
  }
  if (deadLetterTargetArn === undefined) {
    throw invalid('Redrive policy does not contain mandatory attribute: deadLetterTargetArn.');
  }
  if (!isQueueArn(deadLetterTargetArn)) {
    throw invalid('Invalid value for deadLetterTargetArn.');
  }
  const count = typeof maxReceiveCount === 'string' ? Number(maxReceiveCount) : maxReceiveCount;
  if (typeof count !== 'number' || !Number.isInteger(count) || count < 1 || count > 1000) {
    const shown = typeof maxReceiveCount === 'string' ? maxReceiveCount : String(count);
    throw invalid(`Invalid value for maxReceiveCount: ${shown}, valid values are from 1 to 1000 both inclusive.`);
  }
  return { deadLetterTargetArn, maxReceiveCount: count };
}

export function parseRedriveAllowPolicy(text: string): RedriveAllowPolicy {
  const invalid = (reason: string): Error => errors.invalidValue(text, 'RedriveAllowPolicy', reason);
  const { redrivePermission, sourceQueueArns } = tryParseJsonObject(text) ?? {};
  if (redrivePermission === 'allowAll' || redrivePermission === 'denyAll') {
    if (sourceQueueArns !== undefined) {
      throw invalid('sourceQueueArns can be specified only when redrivePermission is byQueue.');
    }
    return { redrivePermission };
  }
  if (redrivePermission !== 'byQueue') {
    throw invalid('redrivePermission must be one of allowAll, denyAll and byQueue.');
  }
  const arns: unknown[] = Array.isArray(sourceQueueArns) ? sourceQueueArns : [];
  if (arns.length < 1 || arns.length > MAX_SOURCE_QUEUES || !arns.every(isQueueArn)) {
    throw invalid(`sourceQueueArns must hold 1 to ${MAX_SOURCE_QUEUES} queue ARNs.`);
  }
  return { redrivePermission, sourceQueueArns: arns };
}
