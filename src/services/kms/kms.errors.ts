import { ServiceError, type RequestContext } from '../../conventions/index.js';
import { unsupportedOperation } from '../../runtime/index.js';

export const validationError = (message: string): ServiceError => new ServiceError('ValidationException', message);

export const notFound = (message: string): ServiceError => new ServiceError('NotFoundException', message);

export const keyNotFound = (arn: string): ServiceError => notFound(`Key '${arn}' does not exist`);

export const aliasNotFound = (arn: string): ServiceError => notFound(`Alias ${arn} is not found.`);

export const invalidKeyId = (keyId: string): ServiceError => notFound(`Invalid keyId '${keyId}'`);

export const alreadyExists = (message: string): ServiceError => new ServiceError('AlreadyExistsException', message);

export const limitExceeded = (message: string): ServiceError => new ServiceError('LimitExceededException', message);

export const invalidTag = (message: string): ServiceError => new ServiceError('TagException', message);

export const invalidMarker = (): ServiceError => new ServiceError('InvalidMarkerException', 'Invalid marker');

export const malformedPolicy = (message: string): ServiceError =>
  new ServiceError('MalformedPolicyDocumentException', message);

export const reservedAlias = (): ServiceError => new ServiceError('NotAuthorizedException', '');

export const keyDisabled = (arn: string): ServiceError => new ServiceError('DisabledException', `${arn} is disabled.`);

export const invalidState = (arn: string, condition: string): ServiceError =>
  new ServiceError('KMSInvalidStateException', `${arn} ${condition}.`);

export const materialAlreadyPending = (arn: string, newId: string, pendingId: string): ServiceError =>
  new ServiceError(
    'KMSInvalidStateException',
    `New key material (id: ${newId}) cannot be imported into KMS key ${arn}, because another key material (id: ${pendingId}) is pending rotation.`,
  );

export const noMaterialPending = (arn: string): ServiceError =>
  new ServiceError('KMSInvalidStateException', `No available key material pending rotation for the key: ${arn}.`);

/** KMS gives no reason when a key's spec rules an action out. */
export const wrongSpec = (): ServiceError => unsupportedOperation('');

export const accessDenied = (arn: string, { principal, action }: RequestContext): ServiceError =>
  new ServiceError(
    'AccessDeniedException',
    `User: ${principal.arn} is not authorized to perform: kms:${action} on resource: ${arn} because no resource-based policy allows the kms:${action} action`,
  );

export const ciphertextKeyMissing = (): ServiceError =>
  new ServiceError(
    'AccessDeniedException',
    'The ciphertext refers to a customer master key that does not exist, does not exist in this region, or you are not allowed to access.',
  );

export const invalidKeyUsage = (message: string): ServiceError => new ServiceError('InvalidKeyUsageException', message);

export const invalidCiphertext = (): ServiceError => new ServiceError('InvalidCiphertextException', '');

export const incorrectKey = (): ServiceError =>
  new ServiceError(
    'IncorrectKeyException',
    'The key ID in the request does not identify a CMK that can perform this operation.',
  );

export const invalidSignature = (): ServiceError => new ServiceError('KMSInvalidSignatureException', '');

export const invalidMac = (): ServiceError => new ServiceError('KMSInvalidMacException', '');

export const invalidGrantToken = (): ServiceError => new ServiceError('InvalidGrantTokenException', '');

export const invalidImportToken = (): ServiceError => new ServiceError('InvalidImportTokenException', '');

export const expiredImportToken = (): ServiceError => new ServiceError('ExpiredImportTokenException', '');

export const incorrectKeyMaterial = (message: string): ServiceError =>
  new ServiceError('IncorrectKeyMaterialException', message);

export const dryRun = (): ServiceError =>
  new ServiceError('DryRunOperationException', 'The request would have succeeded, but the DryRun option is set.');

export const wrongOrigin = (arn: string, origin: string): ServiceError =>
  unsupportedOperation(`${arn} origin is ${origin} which is not valid for this operation.`);

export const notImplemented = (feature: string): ServiceError =>
  unsupportedOperation(`local-aws does not implement ${feature}.`);
