import { matchesUserPattern } from '../../../conventions/index.js';
import * as errors from '../ssm.errors.js';

export function assertAllowed(value: string, pattern: string | undefined): void {
  if (pattern && !matchesUserPattern(value, pattern, errors.invalidPattern)) {
    throw errors.patternMismatch(pattern);
  }
}
