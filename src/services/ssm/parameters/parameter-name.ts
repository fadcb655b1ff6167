import { regionalArn, type Scope } from '../../../conventions/index.js';
import * as errors from '../ssm.errors.js';

const MAX_ARN_LENGTH = 1011;
const MAX_LEVELS = 15;
const NAME = /^(?:[\w.-]+|(?:\/[\w.-]+)+)$/;
const PATH = /^(?:\/[\w.-]+)*\/?$/;

export const pathOf = (name: string): string => (name.startsWith('/') ? name : `/${name}`);

export const parameterArn = (scope: Scope, name: string): string =>
  regionalArn('ssm', scope, `parameter${pathOf(name)}`);

export function assertWritableName(name: string, scope: Scope): void {
  if (/^\/aws/i.test(name)) {
    throw errors.reservedName(name);
  }
  if (/^(aws|ssm)/i.test(name)) {
    throw errors.reservedPrefix();
  }
  if (!name.startsWith('/') && NAME.test(`/${name}`) && name.includes('/')) {
    throw errors.validationError('Parameter name must be a fully qualified name.');
  }
  if (!NAME.test(name) || /^\/ssm/i.test(name)) {
    throw errors.invalidName();
  }
  if (name.split('/').length - 1 > MAX_LEVELS) {
    throw errors.tooManyLevels(MAX_LEVELS);
  }
  if (parameterArn(scope, name).length > MAX_ARN_LENGTH) {
    throw errors.validationError(`The parameter's ARN can have at most ${MAX_ARN_LENGTH} characters.`);
  }
}

/** A name that no parameter could have is refused, not reported as missing. */
export function assertReadableName(name: string): void {
  if (!name.includes(':') && !NAME.test(name)) {
    throw errors.invalidName();
  }
}

/** What the paths of the parameters under `path` start with. */
export function folderOf(path: string): string {
  if (!PATH.test(path)) {
    throw errors.invalidPath();
  }
  return path.endsWith('/') ? path : `${path}/`;
}

export function isInFolder(path: string, folder: string, isRecursive: boolean): boolean {
  return path.startsWith(folder) && (isRecursive || !path.includes('/', folder.length));
}

/** Splits `name:3` and `name:label`. An ARN has five colons of its own. */
export function splitSelector(reference: string): { name: string; selector?: string } {
  const colon = reference.indexOf(':', reference.startsWith('arn:') ? reference.indexOf('/') : 0);
  const selector = reference.slice(colon + 1);
  return colon < 0 || selector.includes(':') ? { name: reference } : { name: reference.slice(0, colon), selector };
}
