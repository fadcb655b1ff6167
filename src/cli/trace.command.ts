import type { Command } from 'commander';
import { AdminError } from '../admin/admin-error.js';
import type { AuditEntry } from '../audit/audit-entry.js';
import { describeEntry } from '../audit/describe-entry.js';
import { clientOf, remoteCommand, type AdminClient } from './admin-client.js';
import { print } from './output.js';

const WHOLE_LOG = 1_000_000;
const MAX_INDENTATION = 40;

async function entriesOf(client: AdminClient, filter: object): Promise<AuditEntry[]> {
  return (await client.json<{ entries: AuditEntry[] }>('GET', 'audit', { query: { ...filter, limit: WHOLE_LOG } }))
    .entries;
}

/** `entries` are oldest first. One whose cause has left the log stands at the top. */
function treeOf(entries: AuditEntry[]): string[] {
  const children = new Map<string | undefined, AuditEntry[]>(entries.map(({ requestId }) => [requestId, []]));
  const tops: AuditEntry[] = [];
  entries.forEach((entry) => (children.get(entry.parentId) ?? tops).push(entry));

  const lines: string[] = [];
  const pending = tops.reverse().map((entry) => ({ entry, lead: '', indent: '' }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { entry, lead, indent } = next;
    lines.push(lead + describeEntry({ ...entry, parentId: undefined }));
    children
      .get(entry.requestId)
      ?.reverse()
      .forEach((child, fromLast) => {
        const [branch, trunk] = fromLast === 0 ? ['└─ ', '   '] : ['├─ ', '│  '];
        pending.push({
          entry: child,
          lead: indent + branch,
          indent: indent.length < 3 * MAX_INDENTATION ? indent + trunk : indent,
        });
      });
  }
  return lines;
}

export function traceCommand(): Command {
  return remoteCommand('trace', 'show all that a request caused, as a tree')
    .argument('<request-id>', 'of any request in the trace')
    .option('--json', 'print whole entries, one a line')
    .action(async (requestId: string, { json }: { json?: boolean }, command: Command) => {
      const client = clientOf(command);
      const [{ traceId } = { traceId: requestId }] = await entriesOf(client, { requestId });
      const entries = requestId === '' ? [] : (await entriesOf(client, { traceId })).reverse();
      if (entries.length === 0) {
        throw new AdminError(`The audit log holds no request ${requestId}.`, 404);
      }
      (json ? entries.map((entry) => JSON.stringify(entry)) : treeOf(entries)).forEach((line) => print(line));
    });
}
