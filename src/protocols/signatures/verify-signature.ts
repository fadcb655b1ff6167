import type { Credential } from '../credential.js';
import { unsupportedAuthorization } from './signature.errors.js';
import type { Signature, SignedRequest } from './signature.js';
import { verifyVersion2, verifyVersion2Form } from './version-2.js';
import { verifyVersion4, verifyVersion4Form } from './version-4.js';

/** Throws the service's own refusal unless the request was signed with `secret`. */
export function verifySignature(request: SignedRequest, { signingName }: Credential, secret: string): Signature {
  const { fields, service } = request;
  if (signingName !== undefined) {
    return fields ? verifyVersion4Form(fields, secret) : verifyVersion4(request, secret);
  }
  if (!service.storesObjects) {
    throw unsupportedAuthorization(service);
  }
  return fields ? verifyVersion2Form(fields, secret) : verifyVersion2(request, secret);
}
