import { parsedOrRefused } from '../../../conventions/index.js';
import { parseResourcePolicy, type Policy } from '../../../policy/index.js';
import * as errors from '../secretsmanager.errors.js';

export const DEFAULT_POLICY_NAME = 'default';

export function assertDefaultPolicy(name = DEFAULT_POLICY_NAME): void {
  if (name !== DEFAULT_POLICY_NAME) {
    throw errors.invalidParameter('You can modify only the default policy.');
  }
}

export function parseSecretPolicy(text: string): Policy {
  return parsedOrRefused(
    () => parseResourcePolicy(text, { requireResource: true }),
    ({ problem }) => {
      const fault = problem === 'invalid-principal' ? 'an unsupported principal' : 'a syntax error';
      return errors.malformedPolicy(`This resource policy contains ${fault}.`);
    },
  );
}
