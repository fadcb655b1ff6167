import { Command } from 'commander';
import spawn from 'cross-spawn';
import { once } from 'node:events';
import { constants } from 'node:os';
import { clientVariables } from '../admin/health/endpoints.js';
import { isOwnVariable, resolveEmbeddedSettings } from '../platform/config/resolve-settings.js';
import { printable } from '../platform/logger.js';
import { withSettingOptions } from './setting-options.js';
import { relaySignals } from './signal-relay.js';

/** Each of these would lead a client past the instance, to a real account. */
const OVERRIDING_VARIABLE =
  /^AWS_(PROFILE|DEFAULT_PROFILE|SESSION_TOKEN|ENDPOINT_URL_.*|IGNORE_CONFIGURED_ENDPOINT_URLS)$/;

/** Resolves to the exit status that a shell would give. */
async function runToEnd(program: string, args: string[], variables: Record<string, string>): Promise<number> {
  const inherited = Object.entries(process.env).filter(([name]) => !OVERRIDING_VARIABLE.test(name));
  const child = spawn(program, args, { stdio: 'inherit', env: { ...Object.fromEntries(inherited), ...variables } });
  const stopRelaying = relaySignals(child);
  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    return code ?? 128 + constants.signals[signal];
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    console.error(
      printable(`local-aws: Cannot run ${program}: ${isMissing ? 'command not found' : (error as Error).message}.`),
    );
    return isMissing ? 127 : 126;
  } finally {
    stopRelaying();
  }
}

export function runCommand(): Command {
  return withSettingOptions(new Command('run'), isOwnVariable)
    .description('start on free ports, run a command with the variables set, stop, and pass its exit status on')
    .usage('[options] -- <command> [args...]')
    .argument('<command>')
    .argument('[args...]')
    .passThroughOptions()
    .action(async (program: string, args: string[], flags: object) => {
      const settings = resolveEmbeddedSettings(flags);
      const instance = await (await import('../apps/instance.js')).Instance.start(settings);
      process.exitCode = await runToEnd(program, args, clientVariables(instance.endpoints, settings));
      await instance.close();
    });
}
