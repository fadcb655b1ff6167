import { createContext, Script } from 'node:vm';

type Refuse = (reason: string) => Error;

const TIME_LIMIT_MS = 250;
// A script is the one thing that Node can interrupt, and a user's pattern may backtrack for ever.
const MATCH = new Script('expression.test(value)');
let sandbox: object | undefined;

function compile(pattern: string, refuse: Refuse): RegExp {
  const source = pattern.replace(/^\(\?i\)/, '');
  const flags = (source === pattern ? '' : 'i') + (source.includes('\\p{') ? 'u' : '');
  try {
    return new RegExp(`^(?:${new RegExp(source, flags).source})$`, flags);
  } catch {
    throw refuse('is not a valid regular expression');
  }
}

/** Whether a regular expression that a user wrote matches the whole value. */
export function matchesUserPattern(value: string, pattern: string, refuse: Refuse): boolean {
  const context = Object.assign((sandbox ??= createContext()), { expression: compile(pattern, refuse), value });
  try {
    return MATCH.runInContext(context, { timeout: TIME_LIMIT_MS }) === true;
  } catch {
    throw refuse('takes too long to match');
  }
}
