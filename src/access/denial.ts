import type { MatchedStatement } from '../policy/index.js';
import type { ServiceDescription } from '../protocols/model/service-model.js';
import { ServiceError } from '../protocols/service-error.js';
import type { Denial } from './access.js';

const POLICY_TYPES = {
  identity: 'identity-based policy',
  boundary: 'permissions boundary',
  session: 'session policy',
  resource: 'resource-based policy',
};

/** The end of AWS's message, which names the type of policy at fault. */
export function reasonOf({ decision, action }: Denial): string {
  const [denying] = decision.statements;
  if (denying) {
    return `with an explicit deny in ${denying.type === 'identity' ? 'an' : 'a'} ${POLICY_TYPES[denying.type]}`;
  }
  return `because no ${POLICY_TYPES[decision.lacking ?? 'identity']} allows the ${action} action`;
}

export function notAuthorized({ requester, action, resource }: Denial): string {
  const target = resource.arn === '*' ? '' : ` on resource: ${resource.arn}`;
  return `User: ${requester.arn} is not authorized to perform: ${action}${target}`;
}

export const messageOf = (denial: Denial): string => `${notAuthorized(denial)} ${reasonOf(denial)}`;

export const accessDenied = (message: string): ServiceError =>
  new ServiceError('AccessDenied', message, { status: 403 });

export function usualRefusal({ speaksQuery }: ServiceDescription, denial: Denial): ServiceError {
  const message = messageOf(denial);
  return speaksQuery ? accessDenied(message) : new ServiceError('AccessDeniedException', message, { status: 400 });
}

function describeStatement({ type, source, index, sid }: MatchedStatement): string {
  return `statement ${index + 1}${sid ? ` ("${sid}")` : ''} of the ${POLICY_TYPES[type]} ${source.name}`;
}

/** What AWS does not tell: the statement that denied, or what nothing allowed. For the log and the audit entry. */
export function explain({ requester, action, resource, decision }: Denial): string {
  const { statements, lacking = 'identity', missingKeys } = decision;
  const request = `${action} on ${resource.arn} for ${requester.arn}`;
  if (statements.length > 0) {
    return `${request} is denied by ${statements.map(describeStatement).join(' and ')}.`;
  }
  const absent = missingKeys.length > 0 ? ` The request has no value for ${missingKeys.join(', ')}.` : '';
  return `no ${POLICY_TYPES[lacking]} allows ${request}.${absent}`;
}
