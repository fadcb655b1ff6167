import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { servicePrincipal, type CallContext, type RequestContext, type Scope } from '../conventions/index.js';
import { BackgroundWork, Clock, Logger, type ServiceId } from '../platform/index.js';
import { isoTime } from '../platform/iso-time.js';
import type { ServiceModel } from '../protocols/model/service-model.js';
import type { ServiceError } from '../protocols/service-error.js';
import type { Cause } from '../storage/database.js';
import { Database } from '../storage/index.js';
import type { AuditEntry, Happening } from './audit-entry.js';
import { AuditStore, type AuditSearch, type Positions } from './audit.store.js';

// Not the globals, which a test's fake timers replace.
import { clearTimeout, setTimeout } from 'node:timers';
import { describeEntry } from './describe-entry.js';
import { summariseInput } from './summarise-input.js';

/** A loaded service, as the log sees it. */
export interface AuditedService {
  readonly model: ServiceModel | undefined;
  statusOf(error: ServiceError): number;
  isSecret(action: string, member: string): boolean;
}

export interface FinishedAction {
  runtime: AuditedService;
  context: RequestContext;
  input: unknown;
  durationMs: number;
  error?: ServiceError;
}

export interface Note {
  action: Happening;
  resource: string | undefined;
  remarks: string[];
  /** By default, the request whose transaction is open. */
  cause?: Cause;
}

export interface AuditFollower {
  entry(entry: AuditEntry): void;
  /** The instance is closing. */
  end(): void;
}

const KEPT_ENTRIES = 10_000;
const BATCH_SIZE = 500;
const FLUSH_DELAY_MS = 500;
/** The followers on other instances hear of an entry only once it is written. */
const SHARED_FLUSH_DELAY_MS = 100;
const WRITTEN = 'audit log';
const MAX_TEXT_LENGTH = 2000;
const MAX_UNSERVED_SERVICES = 500;

function rolledBack(entry: AuditEntry): AuditEntry {
  return {
    ...entry,
    rolledBack: true,
    remarks: [...(entry.remarks ?? []), 'Rolled back, as the call that it was part of failed.'],
  };
}

/** Entries are buffered and written apart from the action's transaction, which a failure rolls back. */
@Injectable()
export class AuditLog {
  /** Those that clients have called in vain. */
  readonly unservedServices = new Set<string>();
  private buffer: AuditEntry[] = [];
  private readonly followers = new Set<AuditFollower>();
  private flushTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly store: AuditStore,
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly background: BackgroundWork,
    private readonly logger: Logger,
  ) {
    const { peers } = database;
    peers?.onGather(() => this.flush());

    peers?.onAnnounced(
      (topic, subject) => topic === WRITTEN && this.followers.size > 0 && this.relay(JSON.parse(subject) as Positions),
    );
  }

  /** A call inside another's transaction is published once it is known whether its effect stays. */
  record(finished: FinishedAction): void {
    const { context } = finished;
    if (context.caller.isObserver || context.epoch?.aborted) {
      return;
    }
    const entry = this.entryOf(finished);
    this.database.afterEnd(context, (isKept) => this.publish(isKept || finished.error ? entry : rolledBack(entry)));
  }

  /** Call inside a transaction. Records, once that commits, what a service has done by itself. */
  note(
    { service, accountId, region }: Scope & { service: ServiceId },
    { action, resource, remarks, cause = this.database.cause }: Note,
  ): void {
    const requestId = randomUUID();
    const lineage = { requestId, parentId: cause?.requestId, traceId: cause?.traceId ?? requestId };
    const principal = servicePrincipal(service, accountId).arn;
    const time = isoTime(this.clock.now());
    const entry = {
      ...lineage,
      time,
      service,
      action,
      accountId,
      region,
      principal,
      resource,
      status: 200,
      durationMs: 0,
      remarks: remarks.map((text) => text.slice(0, MAX_TEXT_LENGTH)),
      input: {},
    };
    this.database.afterCommit(() => this.publish(entry));
  }

  /** For a client's call of a service that is not served, which reaches no dispatcher. */
  recordUnserved(context: CallContext, service: string, action: string, error: ServiceError): void {
    const { requestId, traceId, accountId, region, principal } = context;
    if (this.unservedServices.size < MAX_UNSERVED_SERVICES) {
      this.unservedServices.add(service);
    }
    this.publish({
      requestId,
      traceId,
      time: isoTime(this.clock.now()),
      service,
      action: action.slice(0, MAX_TEXT_LENGTH),
      accountId,
      region,
      principal: principal.arn,
      status: error.details.status ?? 400,
      errorCode: error.code,
      errorMessage: error.message.slice(0, MAX_TEXT_LENGTH),
      durationMs: 0,
      input: {},
    });
  }

  private publish(entry: AuditEntry): void {
    this.log(entry);
    this.followers.forEach((follower) => follower.entry(entry));
    if (this.buffer.push(entry) === BATCH_SIZE) {
      this.flushInBackground();
      return;
    }
    this.flushTimer ??= setTimeout(
      () => this.flushInBackground(),
      this.database.peers ? SHARED_FLUSH_DELAY_MS : FLUSH_DELAY_MS,
    ).unref();
  }

  /** Newest first. */
  async find(filter: AuditSearch, accepts: (entry: AuditEntry) => boolean, limit: number): Promise<AuditEntry[]> {
    await this.database.peers?.gather();
    await this.flush();
    return this.database.transaction(() => this.store.find(filter, accepts, limit));
  }

  /** Returns the function that stops following. */
  follow(follower: AuditFollower): () => void {
    this.followers.add(follower);
    return () => this.followers.delete(follower);
  }

  endFollowers(): void {
    this.followers.forEach((follower) => follower.end());
    this.followers.clear();
  }

  /** Call inside a transaction. */
  async clear(accountId?: string): Promise<void> {
    this.forgetBuffered(accountId);
    await this.store.clear(accountId);
  }

  flush(): Promise<void> {
    clearTimeout(this.flushTimer);
    this.flushTimer = undefined;
    // Kept across the attempts of one transaction.
    const entries: AuditEntry[] = [];
    return this.database.transaction(async () => {
      this.buffer.splice(0).forEach((entry) => entries.push(entry));
      if (entries.length > 0) {
        const positions = await this.store.append(entries, KEPT_ENTRIES);
        this.database.peers?.announce(WRITTEN, JSON.stringify(positions));
      }
    }, WRITTEN);
  }

  private forgetBuffered(accountId: string | undefined): void {
    this.buffer = this.buffer.filter((entry) => accountId !== undefined && entry.accountId !== accountId);
  }

  private relay(positions: Positions): void {
    this.background.run("Reading another instance's audit entries", async () => {
      const entries = await this.database.transaction(() => this.store.at(positions));
      entries.forEach((entry) => this.followers.forEach((follower) => follower.entry(entry)));
    });
  }

  private flushInBackground(): void {
    this.background.run('Writing the audit log', () => this.flush());
  }

  private entryOf({ runtime, context, input, durationMs, error }: FinishedAction): AuditEntry {
    const { action, notes } = context;
    return {
      requestId: context.requestId,
      parentId: context.parentId,
      traceId: context.traceId,
      time: isoTime(this.clock.now()),
      service: context.service,
      action,
      accountId: context.accountId,
      region: context.region,
      principal: context.principal.arn,
      resource: notes.resource?.slice(0, MAX_TEXT_LENGTH),
      status: error ? runtime.statusOf(error) : (runtime.model?.operations.get(action)?.http?.status ?? 200),
      errorCode: error?.code,
      errorMessage: error?.message.slice(0, MAX_TEXT_LENGTH),
      byInit: context.isInit || undefined,
      durationMs: Math.round(durationMs * 100) / 100,
      remarks: notes.remarks,
      input: summariseInput(input, (member) => runtime.isSecret(action, member)),
    };
  }

  private log(entry: AuditEntry): void {
    if (!this.logger.shows('info')) {
      return;
    }
    this.logger.info(describeEntry(entry));
    if (this.logger.shows('debug')) {
      this.logger.debug(`  ${entry.requestId} ${entry.principal} ${entry.region} ${JSON.stringify(entry.input)}`);
    }
  }
}
