import { Command } from 'commander';
import { clientVariables } from '../admin/health/endpoints.js';
import type { Instance } from '../apps/instance.js';
import { VERSION } from '../generated/version.js';
import { resolveSettings } from '../platform/config/resolve-settings.js';
import { withSettingOptions } from './setting-options.js';
import { assignments } from './status.commands.js';

function banner({ endpoints, settings, isPersistent }: Instance): string {
  return [
    `local-aws ${VERSION} is ready`,
    '',
    `  AWS     ${endpoints.aws}`,
    `  S3      ${endpoints.s3}`,
    `  Consul  ${endpoints.consul}`,
    `  State   ${isPersistent ? settings.databaseUrl : 'in memory'}`,
    '',
    ...assignments(clientVariables(endpoints, settings)),
    '',
  ].join('\n');
}

async function serve(flags: object): Promise<void> {
  const stopRequested = new Promise((resolve) =>
    process.on('SIGINT', resolve).on('SIGTERM', resolve).on('SIGHUP', resolve),
  );
  const settings = resolveSettings({ options: flags, variables: process.env });
  // The reader of a pipe may leave, as `head` does; serving goes on.
  process.stdout.removeAllListeners('error').on('error', () => undefined);
  const instance = await (await import('../apps/instance.js')).Instance.start(settings);
  if (settings.log !== 'silent') {
    console.log(banner(instance));
  }
  await stopRequested;
  await instance.close();
}

/** The program itself serves, so that its help shows the settings. */
export function servingCommand(name: string): Command {
  return withSettingOptions(new Command(name)).action(serve);
}
