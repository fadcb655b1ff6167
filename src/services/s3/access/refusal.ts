import { messageOf, reasonOf, type Denial } from '../../../access/index.js';
import type { ServiceError } from '../../../conventions/index.js';
import { accessDenied } from '../../../protocols/rest-xml/rest-xml.errors.js';

/** S3 gives its reason only to a caller of the account that owns the resource. */
export function refusalOf(denial: Denial): ServiceError {
  const { requester, action, resource } = denial;
  if (requester.kind === 'anonymous' || (resource.accountId ?? requester.accountId) !== requester.accountId) {
    return accessDenied();
  }
  if (!action.startsWith('s3:') || resource.arn === '*') {
    return accessDenied(messageOf(denial));
  }
  return accessDenied(
    `User: ${requester.arn} is not authorized to perform: ${action} on resource: "${resource.arn}" ${reasonOf(denial)}`,
  );
}
