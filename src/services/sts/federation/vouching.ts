import { accessDenied, type AccessToken } from '../../../access/index.js';
import type { RequestContext } from '../../../conventions/index.js';
import { readCredential } from '../../../protocols/credential.js';

/** Nobody verifies an assertion here, so on an instance that strangers reach, only a signature can vouch for one. */
export function assertVouchedFor({ http }: RequestContext, token: AccessToken): void {
  if (token.isDemanded && http && !readCredential(http)) {
    throw accessDenied('This local-aws has a token, and takes a federated sign-in only in a signed request.');
  }
}
