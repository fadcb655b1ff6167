import { ServiceError } from '../../conventions/index.js';

export const invalidParameter = (message: string): ServiceError =>
  new ServiceError('InvalidParameterException', message);

export const invalidRequest = (message: string): ServiceError => new ServiceError('InvalidRequestException', message);

export const notFound = (what: string): ServiceError =>
  new ServiceError('ResourceNotFoundException', `Secrets Manager can't find the specified ${what}`);

export const secretNotFound = (): ServiceError => notFound('secret.');

export const versionNotFound = (versionId: string): ServiceError =>
  notFound(`secret value for VersionId: ${versionId}`);

export const stageNotFound = (stage: string): ServiceError => notFound(`secret value for staging label: ${stage}`);

export const invalidName = (): ServiceError =>
  new ServiceError(
    'ValidationException',
    'Invalid name. Must be a valid name containing alphanumeric characters, or any of the following: -/_+=.@!',
  );

export const secretExists = (name: string): ServiceError =>
  new ServiceError('ResourceExistsException', `The operation failed because the secret ${name} already exists.`);

export const tokenInUse = (token: string, arn: string): ServiceError =>
  new ServiceError(
    'ResourceExistsException',
    `You can't use ClientRequestToken ${token} because that value is already in use for a version of secret ${arn}.`,
  );

export const nameAwaitsDeletion = (): ServiceError =>
  invalidRequest("You can't create this secret because a secret with this name is already scheduled for deletion.");

export const markedForDeletion = (): ServiceError =>
  invalidRequest("You can't perform this operation on the secret because it was marked for deletion.");

export const markedDeleted = (): ServiceError =>
  invalidRequest("You tried to perform the operation on a secret that's currently marked deleted.");

export const notOnReplica = (): ServiceError =>
  invalidParameter("Operation not permitted on a replica secret. Call must be made in primary secret's region.");

export const tooManyStages = (limit: number): ServiceError =>
  new ServiceError(
    'LimitExceededException',
    `A secret can have at most ${limit} staging labels across all its versions.`,
  );

export const invalidNextToken = (): ServiceError =>
  new ServiceError('InvalidNextTokenException', 'The NextToken value is invalid.');

export const malformedPolicy = (message: string): ServiceError =>
  new ServiceError('MalformedPolicyDocumentException', message);

export const publicPolicy = (): ServiceError =>
  new ServiceError(
    'PublicPolicyException',
    'The BlockPublicPolicy parameter is set to true, and the resource policy did not prevent broad access to the secret.',
  );

const fromKms = ({ code, message }: ServiceError): string =>
  `${message} (Service: AWSKMS; Status Code: 400; Error Code: ${code})`;

export const defaultKeyAcrossAccounts = (): ServiceError =>
  invalidRequest(
    "You can't access a secret from a different AWS account if you encrypt the secret with the default KMS service key.",
  );

const keyDenied = ({ code }: ServiceError): ServiceError | undefined =>
  code === 'AccessDeniedException' ? new ServiceError(code, 'Access to KMS is not allowed') : undefined;

export const encryptionFailure = (cause: ServiceError): ServiceError =>
  keyDenied(cause) ??
  new ServiceError('EncryptionFailure', `Secrets Manager can't encrypt the secret value: ${fromKms(cause)}`);

export const decryptionFailure = (cause: ServiceError): ServiceError =>
  keyDenied(cause) ??
  new ServiceError('DecryptionFailure', `Secrets Manager can't decrypt the secret value: ${fromKms(cause)}`);
