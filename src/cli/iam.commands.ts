import { Argument, type Command } from 'commander';
import { json } from 'node:stream/consumers';
import type { IamSetting } from '../admin/iam/iam.service.js';
import { IAM_MODES } from '../platform/config/setting-definitions.js';
import { printable } from '../platform/logger.js';
import { clientOf, remoteCommand } from './admin-client.js';
import { print } from './output.js';

export function iamCommand(): Command {
  const command = remoteCommand('iam', 'show or set the mode of access control');
  return command.addArgument(new Argument('[mode]').choices(IAM_MODES)).action(async (mode?: string) => {
    const client = clientOf(command);
    const setting = mode
      ? client.json<IamSetting>('PUT', 'iam', { body: { mode } })
      : client.json<IamSetting>('GET', 'iam');
    print((await setting).mode);
  });
}

export function policyCommand(): Command {
  const command = remoteCommand('policy', 'print the least policy that allows what a principal did');
  return command
    .argument('[principal]', "the ARN of a user, a role or a session; by default the account's root")
    .option('--across-resets', 'include what it did before the last reset')
    .option('--forget', 'forget what every principal did, instead')
    .action(
      async (principal: string | undefined, { acrossResets, forget }: { acrossResets?: boolean; forget?: boolean }) => {
        if (forget) {
          await clientOf(command).json('DELETE', 'iam/policy');
          return;
        }
        const response = await clientOf(command).open('GET', 'iam/policy', { query: { principal, acrossResets } });
        const policy = await json(response);
        print(...JSON.stringify(policy, null, 2).split('\n'));
        const warning = response.headers['x-local-aws-warning'];
        if (warning !== undefined) {
          console.error(printable(String(warning)));
        }
      },
    );
}
