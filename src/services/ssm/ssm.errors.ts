import { MAX_TAGS, ServiceError } from '../../conventions/index.js';

export const validationError = (message: string): ServiceError => new ServiceError('ValidationException', message);

export const parameterNotFound = (name: string): ServiceError =>
  new ServiceError('ParameterNotFound', `Parameter ${name} not found.`);

export const secretNotFound = (name: string): ServiceError =>
  new ServiceError(
    'ParameterNotFound',
    `An error occurred (ParameterNotFound) when referencing Secrets Manager: Secret ${name} not found.`,
  );

export const versionNotFound = (name: string, version: string | number): ServiceError =>
  new ServiceError(
    'ParameterVersionNotFound',
    `Systems Manager could not find version ${version} of ${name}. Verify the version and try again.`,
  );

export const parameterExists = (): ServiceError =>
  new ServiceError(
    'ParameterAlreadyExists',
    'The parameter already exists. To overwrite this value, set the overwrite option in the request to true.',
  );

export const reservedName = (name: string): ServiceError =>
  new ServiceError('AccessDeniedException', `No access to reserved parameter name: ${name}.`);

export const reservedPrefix = (): ServiceError =>
  validationError('Parameter name: can\'t be prefixed with "aws" or "ssm" (case-insensitive).');

export const invalidName = (): ServiceError =>
  validationError(
    'Parameter name: can\'t be prefixed with "ssm" (case-insensitive). If formed as a path, it can consist of sub-paths divided by slash symbol; each sub-path can be formed as a mix of letters, numbers and the following 3 symbols .-_',
  );

export const invalidPath = (): ServiceError =>
  validationError(
    [
      "The parameter doesn't meet the parameter name requirements.",
      'The parameter name must begin with a forward slash "/".',
      'It can\'t be prefixed with "aws" or "ssm" (case-insensitive).',
      'It must use only letters, numbers, or the following symbols: . (period), - (hyphen), _ (underscore).',
      'Special characters are not allowed. All sub-paths, if specified, must use the forward slash symbol "/".',
      'Valid example: /get/parameters2-/by1./path0_.',
    ].join(' '),
  );

export const tooManyLevels = (limit: number): ServiceError =>
  new ServiceError(
    'HierarchyLevelLimitExceededException',
    `A parameter hierarchy can have a maximum of ${limit} levels.`,
  );

export const oldestVersionLabelled = (name: string, version: number): ServiceError =>
  new ServiceError(
    'ParameterMaxVersionLimitExceeded',
    `You attempted to create a new version of ${name} by calling the PutParameter API with the overwrite flag. Version ${version}, the oldest version, can't be deleted because it has a label associated with it. Move the label to another version of the parameter, and try again.`,
  );

export const tooManyLabels = (limit: number): ServiceError =>
  new ServiceError(
    'ParameterVersionLabelLimitExceeded',
    `A parameter version can have maximum ${limit} labels. Move one or more labels to another version and try again.`,
  );

export const invalidPattern = (reason: string): ServiceError =>
  new ServiceError('InvalidAllowedPatternException', `The allowed pattern ${reason}.`);

export const patternMismatch = (pattern: string): ServiceError =>
  new ServiceError(
    'ParameterPatternMismatchException',
    `Parameter value, cannot be validated against allowedPattern: ${pattern}`,
  );

export const invalidKey = ({ code, message }: ServiceError): ServiceError =>
  new ServiceError('InvalidKeyId', `${message} (Service: AWSKMS; Status Code: 400; Error Code: ${code})`);

export const invalidPolicyType = (): ServiceError =>
  new ServiceError(
    'InvalidPolicyTypeException',
    'The policy type is not supported. Parameter Store supports Expiration, ExpirationNotification and NoChangeNotification.',
  );

export const invalidPolicyAttribute = (type: string): ServiceError =>
  new ServiceError('InvalidPolicyAttributeException', `An attribute of the ${type} policy is missing or not valid.`);

export const incompatiblePolicies = (): ServiceError =>
  new ServiceError('IncompatiblePolicyException', "A parameter can't have two Expiration policies.");

export const tooManyPolicies = (limit: number): ServiceError =>
  new ServiceError('PoliciesLimitExceededException', `A parameter can have at most ${limit} policies.`);

export const invalidFilterKey = (key: string, valid: string[]): ServiceError =>
  new ServiceError(
    'InvalidFilterKey',
    `The following filter key is not valid: ${key}. Valid filter keys include: [${valid.join(', ')}].`,
  );

export const invalidFilterOption = (option: string, valid: string[]): ServiceError =>
  new ServiceError(
    'InvalidFilterOption',
    `The following filter option is not valid: ${option}. Valid options include: [${valid.join(', ')}].`,
  );

export const invalidFilterValue = (value: string, valid: string[]): ServiceError =>
  new ServiceError(
    'InvalidFilterValue',
    `The following filter value is not valid: ${value}. Valid values include: [${valid.join(', ')}].`,
  );

export const missingFilterValues = (key: string): ServiceError =>
  new ServiceError('InvalidFilterValue', `The following filter values are missing : null for filter key ${key}.`);

export const duplicateFilter = (key: string): ServiceError =>
  new ServiceError(
    'InvalidFilterKey',
    `The following filter is duplicated in the request: ${key}. A request can contain only one occurrence of a specific filter.`,
  );

export const invalidNextToken = (): ServiceError =>
  new ServiceError('InvalidNextToken', 'The specified token is not valid.');

export const invalidResourceId = (): ServiceError =>
  new ServiceError(
    'InvalidResourceId',
    'The resource ID is not valid. Verify that you entered the correct ID and try again.',
  );

export const tooManyTags = (): ServiceError =>
  new ServiceError('TooManyTagsError', `A parameter can have at most ${MAX_TAGS} tags.`);
