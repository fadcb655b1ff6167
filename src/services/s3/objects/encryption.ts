import type { ServerSideEncryption } from '@aws-sdk/client-s3';
import { createHash } from 'node:crypto';
import type { RequestContext } from '../../../conventions/index.js';
import { accessDenied, invalidArgument, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import { ServiceError } from '../../../protocols/service-error.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';

export const MANAGED_ENCRYPTIONS = ['AES256', 'aws:kms', 'aws:kms:dsse'];

/** Named as in the SDK's outputs. Content is stored as it came; this is what is reported and demanded. */
export interface Encryption {
  ServerSideEncryption?: ServerSideEncryption;
  SSEKMSKeyId?: string;
  BucketKeyEnabled?: boolean;
  SSECustomerAlgorithm?: string;
  SSECustomerKeyMD5?: string;
}

export interface CustomerKey {
  SSECustomerAlgorithm?: string;
  SSECustomerKey?: string;
  SSECustomerKeyMD5?: string;
}

const ARGUMENT = 'x-amz-server-side-encryption';
const KEY_BYTES = 32;

/** The digest of the request's own key, once that has been checked; undefined if it gives none. */
function customerKeyDigest({
  SSECustomerAlgorithm: algorithm,
  SSECustomerKey: key,
  SSECustomerKeyMD5: claimed,
}: CustomerKey): string | undefined {
  if ((algorithm ?? key ?? claimed) === undefined) {
    return undefined;
  }
  if (algorithm === undefined || key === undefined || claimed === undefined) {
    const missing =
      algorithm === undefined
        ? 'a valid encryption algorithm'
        : key === undefined
          ? 'an appropriate secret key'
          : 'the client calculated MD5 of the secret key';
    throw invalidArgument(
      `Requests specifying Server Side Encryption with Customer provided keys must provide ${missing}.`,
      ARGUMENT,
    );
  }
  if (algorithm !== 'AES256') {
    throw errors.invalidEncryptionAlgorithm(algorithm);
  }
  const bytes = Buffer.from(key, 'base64');
  if (bytes.length !== KEY_BYTES) {
    throw invalidArgument('The secret key was invalid for the specified algorithm.', ARGUMENT);
  }
  if (createHash('md5').update(bytes).digest('base64') !== claimed) {
    throw invalidArgument('The calculated MD5 hash of the key did not match the hash that was provided.', ARGUMENT);
  }
  return claimed;
}

/** The encryption of a new object: what the request asks for, or else the bucket's default. */
export function chooseEncryption(
  request: Encryption & CustomerKey,
  { settings: { encryption: rule } }: Bucket,
): Encryption {
  const { ServerSideEncryption: asked, SSEKMSKeyId } = request;
  if ((request.SSECustomerAlgorithm ?? request.SSECustomerKey) !== undefined && asked !== undefined) {
    throw invalidArgument(
      'Server Side Encryption with Customer provided key is incompatible with the encryption method specified',
      ARGUMENT,
      asked,
    );
  }
  const digest = customerKeyDigest(request);
  if (asked !== undefined && !MANAGED_ENCRYPTIONS.includes(asked)) {
    throw invalidArgument('The encryption method specified is not supported', ARGUMENT, asked);
  }
  if (SSEKMSKeyId && !asked?.startsWith('aws:kms')) {
    throw invalidArgument(
      'Server Side Encryption with AWS KMS managed key requires HTTP header x-amz-server-side-encryption : aws:kms',
      ARGUMENT,
    );
  }

  if (digest !== undefined) {
    return { SSECustomerAlgorithm: 'AES256', SSECustomerKeyMD5: digest };
  }
  const byDefault = rule?.ApplyServerSideEncryptionByDefault;
  const method = asked ?? byDefault?.SSEAlgorithm ?? 'AES256';
  if (method === 'AES256') {
    return { ServerSideEncryption: method };
  }
  return {
    ServerSideEncryption: method,
    SSEKMSKeyId: (asked ? SSEKMSKeyId : byDefault?.KMSMasterKeyID) || undefined,
    BucketKeyEnabled: (request.BucketKeyEnabled ?? rule?.BucketKeyEnabled) || undefined,
  };
}

/** The model has no member for it on a read, so only a client that adds the header itself meets this. */
export function assertNoEncryptionHeader({ http }: RequestContext): void {
  const value = http?.headers[ARGUMENT];
  if (value !== undefined) {
    throw invalidArgument(`${ARGUMENT} header is not supported for this operation.`, ARGUMENT, String(value));
  }
}

const wrongKey = (): ServiceError =>
  accessDenied(
    'Requests specifying Server Side Encryption with Customer provided keys must provide the correct secret key.',
  );

export function assertCanDecrypt(request: CustomerKey, { SSECustomerKeyMD5: needed }: Encryption): void {
  // A read compares the digests before it looks at the key.
  if (needed !== undefined && request.SSECustomerKeyMD5 !== undefined && request.SSECustomerKeyMD5 !== needed) {
    throw wrongKey();
  }

  const given = customerKeyDigest(request);
  if (given === needed) {
    return;
  }
  if (needed === undefined) {
    throw invalidRequest('The encryption parameters are not applicable to this object.');
  }
  throw invalidRequest(
    'The object was stored using a form of Server Side Encryption. The correct parameters must be provided to retrieve the object.',
  );
}

export function assertSameKeyAsUpload(request: CustomerKey, { SSECustomerKeyMD5: needed }: Encryption): void {
  const given = customerKeyDigest(request);
  if (given === needed) {
    return;
  }
  throw invalidRequest(
    given === undefined || needed === undefined
      ? 'The multipart upload initiate requested encryption. Subsequent part requests must include the appropriate encryption parameters.'
      : 'The provided encryption parameters did not match the ones used originally.',
  );
}
