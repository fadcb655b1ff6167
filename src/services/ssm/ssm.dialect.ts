import { constraintError } from '../../conventions/index.js';
import type { Dialect } from '../../runtime/index.js';
import * as errors from './ssm.errors.js';

export const ssmDialect: Dialect = {
  // Unlike other services, SSM ends the message with a full stop, unless a list ends it.
  invalidInput(violations) {
    const { message } = constraintError('ValidationException', violations);
    return errors.validationError(message.endsWith(']') ? message : `${message}.`);
  },
};
