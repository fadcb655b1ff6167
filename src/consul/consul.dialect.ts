import type { Dialect } from '../runtime/index.js';
import * as errors from './consul.errors.js';

const MISSING = new Map([
  ['Key', 'Missing key name'],
  ['ID', 'Missing session'],
  ['Node', 'Missing node name'],
]);

export const consulDialect: Dialect = {
  invalidInput([{ type, path, constraint }]) {
    const member = path.join('.');
    const missing = type === 'any.required' || type === 'string.empty' ? MISSING.get(member) : undefined;
    return missing ? errors.badRequest(missing) : errors.decodeFailed(`${member}: ${constraint}`);
  },
  notImplemented: errors.notImplemented,
  secretMembers: ['Value'],
};
