import type { Command } from 'commander';
import type { Fault } from '../audit/faults/fault.js';
import { clientOf, remoteCommand } from './admin-client.js';
import { print } from './output.js';

function describeFault({ id, service, action = '*', ...settings }: Fault): string {
  return [id, `${service}:${action}`, ...Object.entries(settings).map(([name, value]) => `${name}=${value}`)].join(
    '  ',
  );
}

export function faultCommand(): Command {
  const fault = remoteCommand('fault', 'make chosen calls slow or fail');
  fault
    .command('add <service> [action]')
    .description('add a fault, as in: fault add dynamodb PutItem --error ThrottlingException --times 2')
    .option('--resource <name>', 'only calls that name this resource; * stands for any text')
    .option('--error <name>', "one of the service's errors")
    .option('--status <code>', "replaces the error's own status")
    .option('--latency-ms <ms>', 'wait first')
    .option('--drop', 'close the connection without an answer')
    .option('--fail-entries <n>', 'fail only this many entries of a batch')
    .option('--duplicate', 'deliver a message twice')
    .option('--reorder', 'receive the newest messages first')
    .option('--account-id <id>', 'only calls in this account')
    .option('--probability <p>', 'strike this share of the calls, from 0 to 1')
    .option('--seed <n>', 'the same seed strikes the same calls')
    .option('--times <n>', 'end after this many strikes')
    .action(async (service: string, action: string | undefined, options: object) => {
      print(describeFault(await clientOf(fault).json('POST', 'faults', { body: { service, action, ...options } })));
    });
  fault
    .command('list')
    .description('show the faults')
    .action(async () => {
      const { faults } = await clientOf(fault).json<{ faults: Fault[] }>('GET', 'faults');
      print(...faults.map(describeFault));
    });
  fault
    .command('clear [id]')
    .description('remove one fault, or all')
    .action(async (id?: string) => {
      await clientOf(fault).json('DELETE', id === undefined ? 'faults' : `faults/${encodeURIComponent(id)}`);
    });
  return fault;
}
