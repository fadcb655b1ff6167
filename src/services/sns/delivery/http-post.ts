import { once } from 'node:events';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { SECOND } from '../../../platform/index.js';
import type { Subscription } from '../subscriptions/subscription.entity.js';
import { answerTo } from './http-authentication.js';
import { guardedLookup, isLinkLocal } from './link-local.js';
import type { Parcel } from './parcel.js';

export interface Failure {
  reason: string;
  isRetryable: boolean;
}

export const TIME_LIMIT_MS = 15 * SECOND;

const lookup = guardedLookup();

function headersFor(to: Subscription, { type, messageId, isRaw }: Parcel): Record<string, string> {
  return {
    'x-amz-sns-message-type': type,
    'x-amz-sns-message-id': messageId,
    'x-amz-sns-topic-arn': to.topic.arn,
    ...(type !== 'SubscriptionConfirmation' && { 'x-amz-sns-subscription-arn': to.arn }),
    ...(isRaw && { 'x-amz-sns-rawdelivery': 'true' }),
    'Content-Type': to.deliveryPolicy.requestPolicy.headerContentType,
    'User-Agent': 'Amazon Simple Notification Service Agent',
  };
}

/** Reads nothing but the head, so an endpoint can neither redirect the call nor keep it open. */
async function headOf(
  url: URL,
  headers: Record<string, string>,
  body: string,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
  const request = send(url, { method: 'POST', headers, auth: null, lookup, signal, agent: false });
  const deadline = setTimeout(
    () => request.destroy(new Error(`no answer within ${TIME_LIMIT_MS / SECOND} seconds`)),
    TIME_LIMIT_MS,
  );
  // `once` stops listening with the response, but a socket can still fail after it.
  request.on('error', () => undefined);
  try {
    const [response] = (await once(request.end(body), 'response')) as [IncomingMessage];
    return response;
  } finally {
    clearTimeout(deadline);
    request.destroy();
  }
}

/** As on AWS, a user and a password are sent only in answer to a challenge. */
async function statusOf(url: URL, headers: Record<string, string>, body: string, signal: AbortSignal): Promise<number> {
  const { statusCode = 0, headersDistinct } = await headOf(url, headers, body, signal);
  const Authorization = statusCode === 401 && url.username && answerTo(headersDistinct['www-authenticate'] ?? [], url);
  return Authorization
    ? ((await headOf(url, { ...headers, Authorization }, body, signal)).statusCode ?? 0)
    : statusCode;
}

/** Makes one attempt. Like AWS, it counts as retryable only a 5xx, a 429 and the lack of an answer. */
export async function post(to: Subscription, parcel: Parcel, signal: AbortSignal): Promise<Failure | undefined> {
  const url = new URL(to.endpoint);
  // A socket does not look an IP address up.
  if (isLinkLocal(url.hostname)) {
    return { reason: 'the address is link-local', isRetryable: false };
  }
  try {
    const status = await statusOf(url, headersFor(to, parcel), parcel.body, signal);
    const isAccepted = status >= 200 && status < 300;
    return isAccepted ? undefined : { reason: `HTTP ${status}`, isRetryable: status >= 500 || status === 429 };
  } catch (error) {
    const { message, code = 'no answer' } = error as NodeJS.ErrnoException;
    return { reason: message || code, isRetryable: true };
  }
}
