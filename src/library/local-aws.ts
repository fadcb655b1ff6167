/// <reference lib="esnext.disposable" preserve="true" />
import type { Agent } from 'node:http';
import type { Endpoints } from '../admin/health/endpoints.js';
import type { PolicyDocument } from '../admin/iam/policy-document.js';
import type { InitResources } from '../admin/init/init-resources.js';
import type { PeekedMessage, PeekOptions } from '../admin/sqs/peeked-message.js';
import type { Snapshot } from '../admin/state/snapshot.js';
import type { AuditEntry, AuditFilter, AuditQuery, Suggested } from '../audit/audit-entry.js';
import type { Fault, FaultRule } from '../audit/faults/fault.js';
import type { IamMode, Options } from '../platform/config/options.js';

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface, which users may extend or augment
export interface LocalAwsOptions extends Options<InitResources> {}

/** Pass it to any `@aws-sdk/client-*` constructor. */
export interface ClientConfig {
  endpoint: string;
  region: string;
  credentials: { accessKeyId: string; secretAccessKey: string };
  /** With `listen: false` only. */
  requestHandler?: { httpAgent: Agent };
  forcePathStyle?: boolean;
}

export interface Duration {
  days?: number;
  hours?: number;
  minutes?: number;
  seconds?: number;
  milliseconds?: number;
}

/** Each change resolves once all that fell due on the way has run. */
export interface LocalClock {
  now(): Date;
  advance(duration: Duration): Promise<void>;
  set(time: Date | string): Promise<void>;
  /** Stops the clock, at `time` if that is given. It can still be advanced and set. */
  freeze(time?: Date | string): Promise<void>;
  unfreeze(): Promise<void>;
}

export interface LocalSnapshots {
  /** Replaces the snapshot of that name. */
  save(name: string): Promise<Snapshot>;
  restore(name: string): Promise<void>;
  delete(name: string): Promise<void>;
  list(): Promise<Snapshot[]>;
}

/** Each takes the path of an archive. */
export interface LocalState {
  export(file: string): Promise<void>;
  /** Replaces all state. */
  import(file: string): Promise<void>;
  /** Adds to the state; the archive wins for a resource that both hold. */
  merge(file: string): Promise<void>;
}

export interface LocalFaults {
  add<Service extends string>(rule: FaultRule<Service>): Promise<Fault>;
  list(): Promise<Fault[]>;
  remove(id: string): Promise<void>;
  clear(): Promise<void>;
}

export interface LocalAudit {
  /** Newest first. */
  query<Service extends string>(query?: AuditQuery<Service>): Promise<AuditEntry[]>;
  /** Calls `listener` for each later request. Returns the function that stops it. */
  subscribe<Service extends string>(listener: (entry: AuditEntry) => void, filter?: AuditFilter<Service>): () => void;
}

export interface LocalIam {
  mode(): Promise<IamMode>;
  setMode(mode: IamMode): Promise<void>;
  /** The least policy that allows what a principal did. It takes an ARN, by default the root's. */
  policy(principal?: string, options?: { acrossResets?: boolean }): Promise<PolicyDocument>;
  /** Forgets what every principal did, also before the last reset. */
  forgetPolicies(): Promise<void>;
}

export interface SettleOptions {
  /** By default, 30,000. */
  timeoutMs?: number;
  /** Waits only for this account's work. */
  accountId?: string;
}

export interface Expectation<Service extends string = string> extends AuditFilter<Service> {
  /** Skips what came up to this entry or request id, all that came before `now`, or the calls of the `init` file. */
  after?: AuditEntry | Suggested<'now' | 'init'>;
  /** Waits for so many matches, and gives the last of them. */
  count?: number;
  where?: (entry: AuditEntry) => boolean;
  /** By default, 4,000: less than a test runner's own limit. */
  timeoutMs?: number;
}

export interface LocalAws extends AsyncDisposable {
  readonly endpoints: Endpoints;
  readonly clientConfig: ClientConfig;
  /** The variables that point a child process at this instance. */
  readonly env: Record<string, string>;
  /** With `listen: false`, the way to the endpoints for other HTTP clients, such as `consul`. */
  readonly httpAgent: Agent | undefined;
  readonly clock: LocalClock;
  readonly snapshots: LocalSnapshots;
  readonly state: LocalState;
  readonly faults: LocalFaults;
  readonly audit: LocalAudit;
  readonly iam: LocalIam;
  /** The latest matching request since the last reset, or else the next. With `after` or `count`, it counts forward. */
  waitFor<Service extends string>(expectation: Expectation<Service>): Promise<AuditEntry>;
  /** Resolves once no background work is running or due. What waits on the clock is not due. */
  settled(options?: SettleOptions): Promise<void>;
  /** A queue's messages, without receiving them. It takes the queue's URL or name. */
  peek(queue: string, options?: PeekOptions): Promise<PeekedMessage[]>;
  /** Wipes resources, faults and the audit log, puts the clock back, and applies `init` again. Given an account,
   * it wipes only that, and leaves the clock. */
  reset(options?: { accountId?: string }): Promise<void>;
  close(): Promise<void>;
}
