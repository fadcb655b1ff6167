import { callsTo, type Calls } from '../reliability/calls.js';
import { serve } from '../support/command-line.js';

export type Member = Awaited<ReturnType<typeof serve>>;

export const startMember = (url: string, ...args: string[]) =>
  serve(['--log', 'error', ...args], { DATABASE_URL: url });

export async function adminOf({ endpoint }: Member, method: string, path: string, body?: object) {
  return (await fetch(`${endpoint}/_local/${path}`, { method, body: JSON.stringify(body) })).json();
}

/** As a load balancer would: each call goes to the next member, also to one that has replaced another. */
export function spreadOver(members: Member[]): Calls {
  let turn = 0;
  const through =
    (kind) =>
    (...args) => {
      const { endpoint, consul } = members[turn++ % members.length];
      return callsTo(endpoint, consul)[kind](...args);
    };
  return { json: through('json'), query: through('query'), s3: through('s3'), consul: through('consul') };
}
