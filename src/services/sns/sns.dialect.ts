import { constraintError } from '../../conventions/index.js';
import type { Dialect } from '../../runtime/index.js';
import * as errors from './sns.errors.js';

export const snsDialect: Dialect = {
  invalidInput(violations) {
    const [{ type, path }] = violations;
    const member = String(path[0]);
    return type === 'any.required' && /^(Topic|Subscription)Arn$/.test(member)
      ? errors.invalidBecause(member, 'no value for required parameter')
      : constraintError('ValidationError', violations);
  },
  // An HTTPS endpoint may hold a password.
  secretMembers: ['Endpoint', 'OneTimePassword', 'PlatformCredential', 'PlatformPrincipal', 'Token'],
};
