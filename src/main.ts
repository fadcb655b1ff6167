#!/usr/bin/env node
import { AdminError } from './admin/admin-error.js';
import { createProgram } from './cli/program.js';
import { printable } from './platform/logger.js';
import { StartupError } from './platform/startup-error.js';

/** Errors of the system, such as a missing file, carry a code and need no stack either. */
function isForTheUser(error: unknown): error is Error {
  return error instanceof StartupError || error instanceof AdminError || (error instanceof Error && 'code' in error);
}

// The reader of a pipe has left, as `head` does.
process.stdout.on('error', () => process.exit());

try {
  await createProgram().parseAsync();
} catch (error) {
  if (!isForTheUser(error)) {
    throw error;
  }
  console.error(
    `local-aws: ${error instanceof AdminError && error.status === 408 ? error.message.split('\n').map(printable).join('\n') : printable(error.message)}`,
  );
  process.exit(1);
}
