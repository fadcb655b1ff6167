import { parseArn, ServiceError } from '../../conventions/index.js';
import type { PolicyError } from '../../policy/index.js';

const named =
  (code: string) =>
  (message: string): ServiceError =>
    new ServiceError(code, message);

export const validationError = named('ValidationError');
export const invalidInput = named('InvalidInputException');
export const noSuchEntity = named('NoSuchEntityException');
export const alreadyExists = named('EntityAlreadyExistsException');
export const deleteConflict = named('DeleteConflictException');
export const limitExceeded = named('LimitExceededException');
export const malformedPolicy = named('MalformedPolicyDocumentException');
export const malformedCertificate = named('MalformedCertificateException');
export const passwordViolation = named('PasswordPolicyViolationException');

export const accessDenied = (message: string): ServiceError =>
  new ServiceError('AccessDenied', message, { status: 403 });

export const notFound = (noun: string, name: string): ServiceError =>
  noSuchEntity(`The ${noun} with name ${name} cannot be found.`);

export const nameTaken = (noun: string, name: string): ServiceError =>
  alreadyExists(`${noun} with name ${name} already exists.`);

export const quotaExceeded = (quota: string, limit: number): ServiceError =>
  limitExceeded(`Cannot exceed quota for ${quota}: ${limit}`);

export const stillInUse = (remedy: string): ServiceError =>
  deleteConflict(`Cannot delete entity, must ${remedy} first.`);

export const invalidDocument = ({ message }: PolicyError): ServiceError => malformedPolicy(message);

export const invalidMarker = (): ServiceError => validationError('Invalid Marker.');

export const invalidArn = (arn: string): ServiceError =>
  parseArn(arn) ? invalidInput(`ARN ${arn} is not valid.`) : validationError('Invalid ARN:  Could not be parsed!');

export const missingMember = (member: string): ServiceError =>
  validationError(
    `1 validation error detected: Value null at '${member.charAt(0).toLowerCase()}${member.slice(1)}' failed to satisfy constraint: Member must not be null`,
  );

export const userNameNeeded = (): ServiceError =>
  validationError('Must specify userName when calling with non-User credentials');

export const protectedRole = (name: string): ServiceError =>
  new ServiceError(
    'UnmodifiableEntityException',
    `Cannot perform the operation on the protected role '${name}' - this role is only modifiable by AWS`,
  );

export const policyNotFound = (arn: string): ServiceError => noSuchEntity(`Policy ${arn} was not found.`);

export const policyNotAttachable = (what: string): ServiceError =>
  noSuchEntity(`Policy ${what} does not exist or is not attachable.`);

export const reservedPolicy = (): ServiceError =>
  new ServiceError('PolicyNotAttachableException', 'Cannot attach AWS reserved policy to an IAM entity.');

export const foreignPolicy = (): ServiceError => accessDenied('Cannot modify policies outside your own account.');

export const duplicateTagKeys = (): ServiceError =>
  invalidInput('Duplicate tag keys found. Please note that Tag keys are case insensitive.');

export const reservedTagKey = (): ServiceError =>
  invalidInput('Tag keys beginning with aws: are reserved for system use.');

export const tooManyTags = (): ServiceError => limitExceeded('The number of tags has reached the maximum limit.');

export const wrongAuthenticationCode = (): ServiceError =>
  new ServiceError('InvalidAuthenticationCodeException', 'Authentication code for device is not valid.');

export const notAUser = (): ServiceError =>
  new ServiceError('InvalidUserTypeException', 'Only IAM Users can change their own password.');

export const invalidPublicKey = (): ServiceError =>
  new ServiceError(
    'InvalidPublicKeyException',
    'The public key must be an RSA key of at least 2048 bits, in ssh-rsa or PEM format.',
  );

export const duplicatePublicKey = (): ServiceError =>
  new ServiceError('DuplicateSSHPublicKeyException', 'The SSH public key is already associated with the user.');

export const duplicateCertificate = (): ServiceError =>
  new ServiceError(
    'DuplicateCertificateException',
    'The certificate is already associated with a user in the account.',
  );

export const keyPairMismatch = (): ServiceError =>
  new ServiceError(
    'KeyPairMismatchException',
    'The private key did not match the public key provided. Please verify the key material and try again.',
  );

export const serviceNotSupported = (service: string): ServiceError =>
  noSuchEntity(`No such service ${service} is supported for Service Specific Credentials`);

export const reportNotPresent = (): ServiceError =>
  new ServiceError(
    'CredentialReportNotPresentException',
    'The credential report does not exist. Call GenerateCredentialReport.',
  );

export const reportExpired = (): ServiceError =>
  new ServiceError(
    'CredentialReportExpiredException',
    'The credential report has expired. Call GenerateCredentialReport.',
  );
