import { Option, type Command } from 'commander';
import { AdminError } from '../admin/admin-error.js';
import type { ClockReading } from '../admin/clock/clock-reading.js';
import { clientVariables, type Endpoints } from '../admin/health/endpoints.js';
import type { Health, InstanceInfo } from '../admin/health/health.service.js';
import { clientOf, remoteCommand } from './admin-client.js';
import { describeClock } from './clock.command.js';
import { print } from './output.js';

const DEFAULT_ENDPOINTS: Endpoints = {
  aws: 'http://127.0.0.1:8081',
  s3: 'http://127.0.0.1:4567',
  consul: 'http://127.0.0.1:8500',
};

const ASSIGNMENTS = {
  sh: (name: string, value: string) => `export ${name}=${value}`,
  fish: (name: string, value: string) => `set -gx ${name} ${value}`,
  powershell: (name: string, value: string) => `$env:${name} = '${value}'`,
  dotenv: (name: string, value: string) => `${name}=${value}`,
};

export function assignments(variables: Record<string, string>, format: keyof typeof ASSIGNMENTS = 'sh'): string[] {
  return Object.entries(variables).map(([name, value]) => ASSIGNMENTS[format](name, value));
}

export function envCommand(): Command {
  return remoteCommand('env', 'print the variables that point clients here: eval "$(local-aws env)"')
    .addOption(new Option('--format <format>', 'the syntax').choices(Object.keys(ASSIGNMENTS)).default('sh'))
    .action(async ({ format }: { format: keyof typeof ASSIGNMENTS }, command: Command) => {
      const client = clientOf(command);
      // It also works before the start, as in a shell's profile.
      const info = await client.json<InstanceInfo>('GET', 'info').catch((error: unknown) => {
        if (error instanceof AdminError && error.status === 401) {
          throw error;
        }
      });
      const endpoints = { ...DEFAULT_ENDPOINTS, ...info?.endpoints, aws: client.endpoint };
      print(
        ...assignments(
          clientVariables(endpoints, { ...(info ?? { region: 'us-east-1', rootSecret: 'test' }), token: client.token }),
          format,
        ),
      );
    });
}

export function statusCommand(): Command {
  return remoteCommand('status', 'show the running instance; fails if there is none').action(
    async (_, command: Command) => {
      const client = clientOf(command);
      const { version, services } = await client.json<Health>('GET', 'health');
      const { endpoints, accountId, region, persistent } = await client.json<InstanceInfo>('GET', 'info');
      const { faults } = await client.json<{ faults: unknown[] }>('GET', 'faults');
      print(
        `local-aws ${version} is running`,
        `  AWS       ${client.endpoint}`,
        `  S3        ${endpoints?.s3 ?? ''}`,
        `  Consul    ${endpoints?.consul ?? ''}`,
        `  Account   ${accountId} in ${region}`,
        `  State     ${persistent ? 'in a file or a database' : 'in memory'}`,
        `  Clock     ${describeClock(await client.json<ClockReading>('GET', 'clock'))}`,
        `  Faults    ${faults.length}`,
        `  Services  ${services.join(', ')}`,
      );
    },
  );
}
