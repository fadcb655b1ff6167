import type { Command } from 'commander';
import { open } from 'node:fs/promises';
import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Snapshot } from '../admin/state/snapshot.js';
import { replaceFile } from '../platform/replace-file.js';
import { clientOf, remoteCommand } from './admin-client.js';
import { formatSize, print, Progress } from './output.js';

export function resetCommand(): Command {
  return remoteCommand('reset', 'wipe all resources and faults, put the clock back, and apply the init file again')
    .option('--account-id <id>', 'wipe only this account, and leave the clock')
    .action(async ({ accountId }: { accountId?: string }, command: Command) => {
      await clientOf(command).json('POST', 'reset', { query: { accountId } });
      print('Reset.');
    });
}

export function settleCommand(): Command {
  return remoteCommand('settle', 'wait until no background work is running or due')
    .option('--account-id <id>', "only this account's work")
    .option('--timeout-ms <ms>', 'fail after this long', '30000')
    .action(async ({ accountId, timeoutMs }: { accountId?: string; timeoutMs: string }, command: Command) => {
      await clientOf(command).json('POST', 'settle', { body: { accountId, timeoutMs } });
      print('Settled.');
    });
}

const SNAPSHOT_VERBS = [
  { verb: 'save', method: 'PUT', suffix: '', done: 'Saved', description: 'keep all state under a name' },
  { verb: 'restore', method: 'POST', suffix: '/restore', done: 'Restored', description: 'go back to it' },
  { verb: 'delete', method: 'DELETE', suffix: '', done: 'Deleted', description: 'forget it' },
];

export function snapshotCommand(): Command {
  const snapshot = remoteCommand('snapshot', 'save and restore named snapshots of everything');
  for (const { verb, method, suffix, done, description } of SNAPSHOT_VERBS) {
    snapshot
      .command(`${verb} <name>`)
      .description(description)
      .action(async (name: string) => {
        await clientOf(snapshot).json(method, `snapshots/${encodeURIComponent(name)}${suffix}`);
        print(`${done} ${name}.`);
      });
  }
  snapshot
    .command('list')
    .description('show the snapshots')
    .action(async () => {
      const { snapshots } = await clientOf(snapshot).json<{ snapshots: Snapshot[] }>('GET', 'snapshots');
      print(...snapshots.map(({ name, createdAt }) => `${createdAt}  ${name}`));
    });
  return snapshot;
}

export function exportCommand(): Command {
  return remoteCommand('export', 'write all state to one archive')
    .argument('<file>', 'the archive; - for standard output')
    .action(async (file: string, _, command: Command) => {
      const progress = new Progress('Exported');
      const write = async (destination: Writable): Promise<void> =>
        pipeline(progress.watch(await clientOf(command).open('GET', 'state')), destination);
      if (file === '-') {
        await write(process.stdout);
        return;
      }
      await replaceFile(file, write);
      print(`Exported ${formatSize(progress.bytes)} to ${file}.`);
    });
}

export function importCommand(): Command {
  return remoteCommand('import', 'replace all state with that of an archive')
    .argument('<file>', 'the archive; - for standard input')
    .option('--merge', 'add to the state instead; the archive wins for a resource that both hold')
    .action(async (path: string, { merge }: { merge?: boolean }, command: Command) => {
      const file = path === '-' ? undefined : await open(path);
      const progress = new Progress('Sent', (await file?.stat())?.size);
      const body = Readable.from(progress.watch(file?.createReadStream() ?? process.stdin));
      await clientOf(command).json(merge ? 'PATCH' : 'PUT', 'state', { body });
      print(`${merge ? 'Merged' : 'Imported'} ${formatSize(progress.bytes)}.`);
    });
}
