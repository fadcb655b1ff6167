import type { Command } from 'commander';
import { createInterface } from 'node:readline';
import type { PeekedMessage } from '../admin/sqs/peeked-message.js';
import type { AuditEntry } from '../audit/audit-entry.js';
import { describeEntry } from '../audit/describe-entry.js';
import { clientOf, remoteCommand, type AdminClient } from './admin-client.js';
import { print } from './output.js';

interface Flags {
  endpoint: string;
  token?: string;
  json?: boolean;
}

const EVENT_PREFIX = 'data: ';

function auditCommand(name: string, description: string): Command {
  return remoteCommand(name, description)
    .option('--service <id>', 'only this service')
    .option('--action <name>', 'only this action')
    .option('--resource <name>', 'only this resource; * stands for any text')
    .option('--status <code>', 'only this HTTP status')
    .option('--error-code <name>', 'only this error')
    .option('--succeeded', 'only what had its effect')
    .option('--account-id <id>', 'only this account')
    .option('--trace-id <id>', 'only what this request of a client caused')
    .option('--json', 'print whole entries, one a line');
}

function printEntry(entry: AuditEntry, asJson = false): void {
  print(asJson ? JSON.stringify(entry) : `${entry.time.slice(11, 23)} ${describeEntry(entry)}`);
}

async function latest(client: AdminClient, filter: object, limit: string): Promise<AuditEntry[]> {
  const query = { ...filter, limit };
  return limit === '0' ? [] : (await client.json<{ entries: AuditEntry[] }>('GET', 'audit', { query })).entries;
}

export function tailCommand(): Command {
  return auditCommand('tail', 'show the latest requests, and then follow them live')
    .option('-n, --lines <count>', 'how many past requests to show', '10')
    .option('--no-follow', 'stop after the past requests')
    .action(async (flags: Flags & { lines: string; follow: boolean }, command: Command) => {
      const { endpoint, token, json, lines, follow, ...query } = flags;
      const client = clientOf(command);
      // Opened first, so that no request falls between the two.
      const stream = follow ? await client.open('GET', 'audit/stream', { query }) : undefined;
      const entries = await latest(client, query, lines);
      entries.toReversed().forEach((entry) => printEntry(entry, json));
      const shown = new Set(entries.map(({ requestId }) => requestId));
      for await (const line of stream ? createInterface(stream) : []) {
        const entry = line.startsWith(EVENT_PREFIX) && (JSON.parse(line.slice(EVENT_PREFIX.length)) as AuditEntry);
        if (entry && !shown.has(entry.requestId)) {
          printEntry(entry, json);
        }
      }
    });
}

export function waitCommand(): Command {
  return auditCommand('wait', 'wait until a matching request has been made')
    .option('--timeout-ms <ms>', 'fail after this long', '30000')
    .option('--after <request-id>', 'skip what came up to this request, or up to now, or from the init file: now, init')
    .option('--count <n>', 'wait for this many')
    .action(async ({ endpoint, token, json, ...query }: Flags, command: Command) => {
      printEntry(await clientOf(command).json('GET', 'audit/wait', { query }), json);
    });
}

export function peekCommand(): Command {
  return remoteCommand('peek', "show a queue's messages without receiving them, as JSON, one a line")
    .argument('<queue>', 'its name or URL')
    .option('--region <region>', "the queue's region")
    .option('--limit <count>', 'at most this many')
    .action(async (queueUrl: string, { endpoint, token, ...options }: Flags, command: Command) => {
      const query = { queueUrl, ...options };
      const { messages } = await clientOf(command).json<{ messages: PeekedMessage[] }>('GET', 'sqs/messages', {
        query,
      });
      print(...messages.map((message) => JSON.stringify(message)));
    });
}
