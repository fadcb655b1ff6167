import type { Command } from 'commander';
import { VERSION } from '../generated/version.js';
import { peekCommand, tailCommand, waitCommand } from './audit.commands.js';
import { clockCommand } from './clock.command.js';
import { faultCommand } from './fault.command.js';
import { iamCommand, policyCommand } from './iam.commands.js';
import { runCommand } from './run.command.js';
import { servingCommand } from './serve.command.js';
import { exportCommand, importCommand, resetCommand, settleCommand, snapshotCommand } from './state.commands.js';
import { envCommand, statusCommand } from './status.commands.js';
import { traceCommand } from './trace.command.js';

const EXAMPLES = `
Examples:
  local-aws                                  serve, in memory
  local-aws --database-url file:state.db     keep state across restarts
  local-aws run --init aws.yaml -- npm test  run tests against a fresh instance
  local-aws clock advance 7d                 let a week pass`;

export function createProgram(): Command {
  const program = servingCommand('local-aws')
    .description('Stand in for AWS and Consul KV on this machine. Without a command, serve.')
    .version(VERSION)
    .enablePositionalOptions()
    .showHelpAfterError('See local-aws --help.')
    .helpCommand(true)
    .addHelpText('after', EXAMPLES);
  const commands = [
    servingCommand('serve').description('serve until interrupted'),
    runCommand(),
    envCommand(),
    statusCommand(),
    resetCommand(),
    settleCommand(),
    snapshotCommand(),
    exportCommand(),
    importCommand(),
    clockCommand(),
    faultCommand(),
    iamCommand(),
    policyCommand(),
    tailCommand(),
    traceCommand(),
    waitCommand(),
    peekCommand(),
  ];
  commands.forEach((command) => program.addCommand(command));
  return program;
}
