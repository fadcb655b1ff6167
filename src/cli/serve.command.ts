import { Command } from 'commander';
import { clientVariables } from '../admin/health/endpoints.js';
import type { Instance } from '../apps/instance.js';
import { VERSION } from '../generated/version.js';
import { resolveSettings, withoutSecrets } from '../platform/config/resolve-settings.js';
import type { Settings } from '../platform/config/settings.js';
import { withSettingOptions } from './setting-options.js';
import { assignments } from './status.commands.js';

const LOOPBACK = /^(127\.|::1$)/;

function warningsOf({ bind = '::1', token, iam, rootSecret }: Settings): string[] {
  const guards = {
    '--token': token !== undefined,
    '--iam enforce': iam === 'enforce',
    '--root-secret': rootSecret !== 'test',
  };
  const lacking = Object.entries(guards).flatMap(([flag, isSet]) => (isSet ? [] : flag));
  return LOOPBACK.test(bind) || lacking.length === 0
    ? []
    : [`Warning: whoever reaches ${bind} can read and change everything. Add ${lacking.join(', ')}.`, ''];
}

function banner({ endpoints, settings, isPersistent }: Instance): string {
  return [
    `local-aws ${VERSION} is ready`,
    '',
    `  AWS     ${endpoints.aws}`,
    `  S3      ${endpoints.s3}`,
    `  Consul  ${endpoints.consul}`,
    `  State   ${isPersistent ? withoutSecrets(settings.databaseUrl) : 'in memory'}`,
    '',
    // A server's output is often kept where others can read it.
    ...assignments(
      clientVariables(
        endpoints,
        settings.token === undefined
          ? settings
          : { ...settings, token: undefined, rootSecret: settings.rootSecret === 'test' ? 'test' : 'ROOT_SECRET' },
      ),
    ),
    '',
    ...warningsOf(settings),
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
