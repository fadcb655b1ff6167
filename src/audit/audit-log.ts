import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../conventions/index.js';
import { BackgroundWork, Clock, Logger } from '../platform/index.js';
import { isoTime } from '../platform/iso-time.js';
import type { ServiceModel } from '../protocols/model/service-model.js';
import type { ServiceError } from '../protocols/service-error.js';
import { Database } from '../storage/index.js';
import type { AuditEntry, AuditFilter } from './audit-entry.js';
import { AuditStore } from './audit.store.js';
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

export interface AuditFollower {
  entry(entry: AuditEntry): void;
  /** The instance is closing. */
  end(): void;
}

const KEPT_ENTRIES = 10_000;
const BATCH_SIZE = 500;
const FLUSH_DELAY_MS = 500;
const MAX_TEXT_LENGTH = 2000;

/** Entries are buffered and written apart from the action's transaction, which a failure rolls back. */
@Injectable()
export class AuditLog {
  private buffer: AuditEntry[] = [];
  private readonly followers = new Set<AuditFollower>();
  private flushTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly store: AuditStore,
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly background: BackgroundWork,
    private readonly logger: Logger,
  ) {}

  record(finished: FinishedAction): void {
    if (finished.context.caller.isObserver) {
      return;
    }
    const entry = this.entryOf(finished);
    this.log(entry);
    this.followers.forEach((follower) => follower.entry(entry));
    if (this.buffer.push(entry) === BATCH_SIZE) {
      this.flushInBackground();
      return;
    }
    this.flushTimer ??= setTimeout(() => this.flushInBackground(), FLUSH_DELAY_MS).unref();
  }

  async find(filter: AuditFilter, accepts: (entry: AuditEntry) => boolean, limit: number): Promise<AuditEntry[]> {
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
  async clear(): Promise<void> {
    this.buffer = [];
    await this.store.clear();
  }

  flush(): Promise<void> {
    clearTimeout(this.flushTimer);
    this.flushTimer = undefined;
    return this.database.transaction(() => this.store.append(this.buffer.splice(0), KEPT_ENTRIES));
  }

  private flushInBackground(): void {
    this.background.run('Writing the audit log', () => this.flush());
  }

  private entryOf({ runtime, context, input, durationMs, error }: FinishedAction): AuditEntry {
    const { action, notes } = context;
    return {
      requestId: context.requestId,
      parentId: context.parentId,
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
