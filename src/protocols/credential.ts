import type { IncomingMessage } from 'node:http';
import { splitUrl } from './http-message.js';
import { incompleteSignature } from './protocol.errors.js';

/** Who a request says that it is from. Version 2 signatures name no region or service. */
export interface Credential {
  accessKeyId: string;
  region?: string;
  signingName?: string;
  sessionToken?: string;
}

const SCOPE = /^([^/]*)\/\d{8}\/([\w-]{1,63})\/([\w-]+)\/aws4_request$/;
const VERSION_4_HEADER = /^AWS4-[\w-]+ .*?\bCredential=([^,\s]+)/;
const VERSION_2_HEADER = /^AWS ([^:]+):/;

export const isCredentialScope = (scope: string): boolean => SCOPE.test(scope);

export function parseCredentialScope(scope: string, sessionToken?: string): Credential {
  const [, accessKeyId, region, signingName] = SCOPE.exec(scope) ?? [];
  if (accessKeyId === undefined) {
    throw incompleteSignature();
  }
  return { accessKeyId, region, signingName, sessionToken };
}

/** From the Authorization header or a presigned URL; undefined for an unsigned request. */
export function readCredential({ headers, url }: IncomingMessage): Credential | undefined {
  const { authorization = '' } = headers;
  const sessionToken = headers['x-amz-security-token']?.toString();
  const scope = VERSION_4_HEADER.exec(authorization)?.[1];
  if (scope !== undefined) {
    return parseCredentialScope(scope, sessionToken);
  }
  const accessKeyId = VERSION_2_HEADER.exec(authorization)?.[1];
  return accessKeyId === undefined ? readPresignedCredential(splitUrl(url).query) : { accessKeyId, sessionToken };
}

function readPresignedCredential(query: string): Credential | undefined {
  const parameters = new URLSearchParams(query);
  const sessionToken = parameters.get('X-Amz-Security-Token') ?? parameters.get('x-amz-security-token') ?? undefined;
  const scope = parameters.get('X-Amz-Credential');
  if (scope !== null) {
    return parseCredentialScope(scope, sessionToken);
  }
  const accessKeyId = parameters.get('AWSAccessKeyId');
  return accessKeyId === null ? undefined : { accessKeyId, sessionToken };
}
