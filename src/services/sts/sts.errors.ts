import { ServiceError } from '../../conventions/index.js';
import type { PolicyError } from '../../policy/index.js';

const validationError = (message: string): ServiceError => new ServiceError('ValidationError', message);

const invalidParameter = (message: string): ServiceError => new ServiceError('InvalidParameterValue', message);

export const accessDenied = (message: string): ServiceError =>
  new ServiceError('AccessDenied', message, { status: 403 });

export const invalidArn = (arn: string): ServiceError => validationError(`${arn} is invalid`);

export const longerThanRoleAllows = (): ServiceError =>
  validationError('The requested DurationSeconds exceeds the MaxSessionDuration set for this role.');

export const longerThanChainingAllows = (): ServiceError =>
  validationError('The requested DurationSeconds exceeds the 1 hour session limit for roles assumed by role chaining.');

export const sourceIdentityAlreadySet = (): ServiceError =>
  validationError('The source identity is already set for this assume role session');

export const calledWithSession = (action: string): ServiceError =>
  accessDenied(`Cannot call ${action} with session credentials`);

export const incompleteMfa = (): ServiceError =>
  accessDenied('MultiFactorAuthentication failed, must provide both MFA serial number and one time pass code.');

export const foreignMfaDevice = (): ServiceError =>
  accessDenied(
    'MultiFactorAuthentication failed, unable to validate MFA code.  Please verify your MFA serial number is valid and associated with this user.',
  );

export const wrongMfaCode = (): ServiceError =>
  accessDenied('MultiFactorAuthentication failed with invalid MFA one time pass code. ');

export const duplicateTagKeys = (): ServiceError =>
  invalidParameter('Duplicate tag keys found. Please note that Tag keys are case insensitive.');

export const reservedTagKey = (): ServiceError =>
  invalidParameter('Tag keys beginning with aws: are reserved for system use.');

export const transitiveKeyWithoutTag = (): ServiceError =>
  invalidParameter('The specified transitive tag key must be included in the requested tags.');

export const transitiveTagOverridden = (): ServiceError =>
  invalidParameter(
    "One of the specified transitive tag keys can't be set because it conflicts with a transitive tag key from the calling session.",
  );

export const malformedPolicy = ({ message }: PolicyError): ServiceError =>
  new ServiceError('MalformedPolicyDocumentException', message);

export const packedPolicyTooLarge = (percent: number): ServiceError =>
  new ServiceError(
    'PackedPolicyTooLargeException',
    `Packed policy consumes ${percent}% of allotted space, please use smaller policy.`,
  );

export const invalidIdentityToken = (message: string): ServiceError =>
  new ServiceError('InvalidIdentityTokenException', message);

export const expiredIdentityToken = (message: string): ServiceError =>
  new ServiceError('ExpiredTokenException', message);
