import { randomUUID } from 'node:crypto';
import { decodeOpaqueToken, encodeOpaqueToken } from '../../../conventions/index.js';
import type { KmsGrant } from '../../../generated/prisma/client.js';
import * as errors from '../kms.errors.js';

/** Each is unique, as on AWS, although all of one grant are interchangeable. */
export function encodeGrantToken({ keyArn, grantId }: KmsGrant): string {
  return encodeOpaqueToken(`${keyArn} ${grantId} ${randomUUID()}`);
}

export function decodeGrantToken(token: string): { KeyId: string; GrantId: string } {
  const [KeyId = '', GrantId] = decodeOpaqueToken(token, errors.invalidGrantToken).split(' ');
  if (GrantId === undefined) {
    throw errors.invalidGrantToken();
  }
  return { KeyId, GrantId };
}
