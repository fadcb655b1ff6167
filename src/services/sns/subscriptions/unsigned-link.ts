import { parseArn, type RequestContext, type Scope } from '../../../conventions/index.js';
import { readCredential } from '../../../protocols/credential.js';

/** Whether the call is a SubscribeURL or an UnsubscribeURL that someone followed. */
export function isUnsigned({ http }: RequestContext): boolean {
  return http !== undefined && readCredential(http) === undefined;
}

/** On AWS the link's host names the region. Here one host serves them all, so the ARN does. */
export function scopeOfLink(arn: string, context: RequestContext): Scope {
  return (isUnsigned(context) ? parseArn(arn) : undefined) ?? context;
}
