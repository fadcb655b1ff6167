import { ServiceError } from '../../conventions/index.js';
import { failure } from '../../runtime/resources/resource.errors.js';

/** As CloudFormation lists names: `[First, Second]`. */
export const listed = (names: Iterable<string>): string => `[${[...names].join(', ')}]`;

export const invalid = (message: string): ServiceError => new ServiceError('ValidationError', message);

export const formatError = (reason: string): ServiceError => invalid(`Template format error: ${reason}`);

export const templateError = (reason: string): ServiceError => invalid(`Template error: ${reason}`);

export const unresolvedDependencies = (names: Iterable<string>, block: string): string =>
  `Unresolved resource dependencies ${listed(names)} in the ${block} block of the template`;

export const invalidToken = (): ServiceError => invalid('Invalid NextToken');

export const reservedTagKey = (): ServiceError =>
  invalid('aws: prefixed tag key names are not allowed for external use.');

export const noStackWithId = (name: string): ServiceError => invalid(`Stack with id ${name} does not exist`);

export const noSuchStack = (name: string): ServiceError => invalid(`Stack [${name}] does not exist`);

export const stackExists = (name: string): ServiceError =>
  new ServiceError('AlreadyExistsException', `Stack [${name}] already exists`);

export const tooManyStacks = (): ServiceError =>
  new ServiceError('LimitExceededException', 'Limit for stack has been exceeded');

export const notUpdatable = (stack: { id: string; status: string }): ServiceError =>
  invalid(`Stack:${stack.id} is in ${stack.status} state and can not be updated.`);

export const wrongStatusFor = (action: string): ServiceError =>
  invalid(`${action} cannot be called from current stack status`);

export const noTemplate = (): ServiceError => invalid('Either Template URL or Template Body must be specified.');

export const noUpdates = (): ServiceError => invalid('No updates are to be performed.');

export const tokenInUse = (token: string): ServiceError =>
  new ServiceError('TokenAlreadyExistsException', `ClientRequestToken ${token} already exists for another operation`);

export const insufficientCapabilities = (capabilities: string[]): ServiceError =>
  new ServiceError('InsufficientCapabilitiesException', `Requires capabilities : ${listed(capabilities)}`);

export const noSuchChangeSet = (name: string): ServiceError =>
  new ServiceError('ChangeSetNotFoundException', `ChangeSet [${name}] does not exist`);

export const changeSetExists = (name: string): ServiceError =>
  new ServiceError('AlreadyExistsException', `ChangeSet ${name} already exists`);

export const invalidChangeSetStatus = (message: string): ServiceError =>
  new ServiceError('InvalidChangeSetStatusException', message);

export const typesLacking = (types: string[], skipped: readonly string[]): ServiceError =>
  failure(
    `local-aws does not implement the resource type${types.length === 1 ? '' : 's'} ${types.join(', ')}. To deploy without ${types.length === 1 ? 'it' : 'them'}, use --skip-types '${[...skipped, ...types].join(',')}' (LOCAL_AWS_SKIP_TYPES).`,
  );
