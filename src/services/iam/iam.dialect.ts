import { constraintError, type Violation } from '../../conventions/index.js';
import type { Dialect } from '../../runtime/index.js';
import * as errors from './iam.errors.js';

const PATH_RULE = 'It must begin and end with / and contain only alphanumeric characters and/or / characters.';
const NAME_RULE = 'It must contain only alphanumeric characters and/or the following: +=,.@_-';

/** IAM has its own words for a name or a path with the wrong characters. */
function rewordingOf({ type, location }: Violation): string | undefined {
  if (type !== 'string.pattern.name' || !/.Name$|path/i.test(location)) {
    return undefined;
  }
  return `The specified value for ${location} is invalid. ${/path/i.test(location) ? PATH_RULE : NAME_RULE}`;
}

/** IAM shows neither the value that it refuses nor those that it would take. */
function withoutValues(violation: Violation): Violation {
  return {
    ...violation,
    shownValue: undefined,
    constraint: violation.constraint.replace(/(enum value set):.*/s, '$1'),
  };
}

export const iamDialect: Dialect = {
  invalidInput(violations) {
    const message = violations.length === 1 ? rewordingOf(violations[0]) : undefined;
    return message === undefined
      ? constraintError('ValidationError', violations.map(withoutValues))
      : errors.validationError(message);
  },
};
