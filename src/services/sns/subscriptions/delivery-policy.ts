import Joi from 'joi';
import { integer } from '../../../conventions/index.js';
import { parseJsonObject, type Refuse } from '../attribute-rules.js';
import * as errors from '../sns.errors.js';

/** The delay at `progress`, from 0 to 1, through the backoff phase. AWS draws the curves but gives no formulas. */
const BACKOFF_FUNCTIONS = {
  linear: (min: number, max: number, progress: number) => min + (max - min) * progress,
  arithmetic: (min: number, max: number, progress: number) => min + (max - min) * progress ** 2,
  geometric: (min: number, max: number, progress: number) => min * (max / min) ** progress,
  exponential: (min: number, max: number, progress: number) => min * (max / min) ** (progress ** 2),
};

export interface RetryPolicy {
  minDelayTarget: number;
  maxDelayTarget: number;
  numRetries: number;
  numMaxDelayRetries: number;
  numNoDelayRetries: number;
  numMinDelayRetries: number;
  backoffFunction: keyof typeof BACKOFF_FUNCTIONS;
}

interface ThrottlePolicy {
  maxReceivesPerSecond?: number;
}

interface RequestPolicy {
  headerContentType: string;
}

export interface DeliveryPolicy {
  healthyRetryPolicy: RetryPolicy;
  throttlePolicy?: ThrottlePolicy;
  requestPolicy: RequestPolicy;
}

interface TopicDeliveryPolicy {
  http: {
    defaultHealthyRetryPolicy: RetryPolicy;
    disableSubscriptionOverrides: boolean;
    defaultThrottlePolicy?: ThrottlePolicy;
    defaultRequestPolicy: RequestPolicy;
  };
}

const MAX_TOTAL_DELAY_SECONDS = 3600;
const CONTENT_TYPE =
  /^(text\/(css|csv|html|plain|xml)|application\/(json|octet-stream|x-www-form-urlencoded|((atom|soap|xhtml)\+)?xml))(; ?charset=[\w-]+)?$/;

const delayTarget = integer({ min: 1, max: MAX_TOTAL_DELAY_SECONDS }).default(20);
const retryCount = integer({ min: 0, max: 100 });

const retryPolicy = Joi.object({
  minDelayTarget: delayTarget,
  maxDelayTarget: delayTarget,
  numRetries: retryCount.default(3),
  numMaxDelayRetries: retryCount.empty(null).default(0),
  numNoDelayRetries: retryCount.empty(null).default(0),
  numMinDelayRetries: retryCount.empty(null).default(0),
  backoffFunction: Joi.string()
    .lowercase()
    .valid(...Object.keys(BACKOFF_FUNCTIONS))
    .empty(null)
    .default('linear'),
}).empty(null);

const throttlePolicy = Joi.object({ maxReceivesPerSecond: integer({ min: 1 }) }).empty(null);

const requestPolicy = Joi.object({
  headerContentType: Joi.string().pattern(CONTENT_TYPE, 'content type').default('text/plain; charset=UTF-8'),
}).empty(null);

const subscriptionPolicy = Joi.object<Partial<DeliveryPolicy>>({
  healthyRetryPolicy: retryPolicy,
  throttlePolicy,
  requestPolicy,
});

const topicPolicy = Joi.object<TopicDeliveryPolicy>({
  http: Joi.object({
    defaultHealthyRetryPolicy: retryPolicy.default(),
    disableSubscriptionOverrides: Joi.boolean().default(false),
    defaultThrottlePolicy: throttlePolicy,
    defaultRequestPolicy: requestPolicy.default(),
  }).default(),
});

function backoffRetries(policy: RetryPolicy): number {
  return policy.numRetries - policy.numNoDelayRetries - policy.numMinDelayRetries - policy.numMaxDelayRetries;
}

/** The seconds before each retry, through the four phases. */
export function retryDelays(policy: RetryPolicy): number[] {
  const { minDelayTarget: min, maxDelayTarget: max } = policy;
  const repeat = (length: number, delay: number): number[] => Array.from({ length }, () => delay);
  const length = backoffRetries(policy);
  const curve = BACKOFF_FUNCTIONS[policy.backoffFunction];
  return [
    ...repeat(policy.numNoDelayRetries, 0),
    ...repeat(policy.numMinDelayRetries, min),
    ...Array.from({ length }, (_, step) => Math.round(curve(min, max, step / Math.max(1, length - 1)))),
    ...repeat(policy.numMaxDelayRetries, max),
  ];
}

function assertConsistent(policy: RetryPolicy, refuse: Refuse): void {
  if (policy.minDelayTarget > policy.maxDelayTarget) {
    throw refuse('maxDelayTarget must be greater than or equal to minDelayTarget');
  }
  if (backoffRetries(policy) < 0) {
    throw refuse('numRetries must be greater than or equal to the sum of the retries in all phases');
  }
  if (retryDelays(policy).reduce((total, delay) => total + delay, 0) > MAX_TOTAL_DELAY_SECONDS) {
    throw refuse(`The total retry time must not exceed ${MAX_TOTAL_DELAY_SECONDS} seconds`);
  }
}

function read<Policy>(schema: Joi.ObjectSchema<Policy>, document: object, refuse: Refuse): Policy {
  const result = schema.validate(document, { stripUnknown: true, errors: { wrap: { label: false } } });
  if (result.error) {
    throw refuse(result.error.message);
  }
  return result.value;
}

export function readTopicDeliveryPolicy(document: object, refuse: Refuse): TopicDeliveryPolicy {
  const policy = read(topicPolicy, document, refuse);
  assertConsistent(policy.http.defaultHealthyRetryPolicy, refuse);
  return policy;
}

export function readSubscriptionDeliveryPolicy(document: object, refuse: Refuse): Partial<DeliveryPolicy> {
  const policy = read(subscriptionPolicy, document, refuse);
  if (policy.healthyRetryPolicy) {
    assertConsistent(policy.healthyRetryPolicy, refuse);
  }
  return policy;
}

export function effectiveTopicPolicy(ofTopic = '{}'): TopicDeliveryPolicy {
  return readTopicDeliveryPolicy(parseJsonObject(ofTopic, errors.invalidParameter), errors.invalidParameter);
}

export function effectivePolicy(ofTopic: string | undefined, ofSubscription = '{}'): DeliveryPolicy {
  const { http } = effectiveTopicPolicy(ofTopic);
  const overrides = http.disableSubscriptionOverrides ? {} : parseJsonObject(ofSubscription, errors.invalidParameter);
  const own = readSubscriptionDeliveryPolicy(overrides, errors.invalidParameter);
  return {
    healthyRetryPolicy: own.healthyRetryPolicy ?? http.defaultHealthyRetryPolicy,
    throttlePolicy: own.throttlePolicy ?? http.defaultThrottlePolicy,
    requestPolicy: own.requestPolicy ?? http.defaultRequestPolicy,
  };
}
