import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { AuditLog } from '../../audit/index.js';
import {
  isServiceError,
  Manifests,
  parseArn,
  remark,
  type Letter,
  type Principal,
  type RequestContext,
  type ServiceError,
} from '../../conventions/index.js';
import { Clock, SECOND, type ServiceId } from '../../platform/index.js';
import { unsupportedOperation } from '../action.errors.js';
import { Dispatcher } from '../dispatcher.js';
import { Scheduler } from '../jobs/scheduler.js';

export const RETRY_DELIVERY = 'RetryDelivery';

export interface Addressed {
  /** The ARN of a resource whose service has a `target` in its manifest. */
  to: string;
  letter: Letter;
}

/** Stored as JSON while it awaits another attempt. */
export interface Consignment extends Addressed {
  /** Whom the target's policy must admit. Its `sourceArn` is the resource that sends. */
  sender: Principal;
  /** What remarks call it, where a request may send several kinds. */
  name?: string;
  deadLetter?: Addressed;
  failures?: number;
}

const RETRY_DELAYS_SECONDS = [1, 2, 4, 8, 16, 20, 20, 20, 20, 20];

const isPassing = ({ code, details }: ServiceError): boolean =>
  (details.status ?? 400) >= 500 || /Throttl|TooManyRequests/.test(code);

/**
 * Takes a letter to an ARN. The first attempt joins the caller's transaction, so that a message is in its queue when
 * the sender's call returns. Later ones are jobs of the sender, whose module must list `RetryDeliveryHandler`.
 */
@Injectable()
export class Deliveries {
  constructor(
    private readonly manifests: Manifests,
    private readonly dispatcher: Dispatcher,
    private readonly scheduler: Scheduler,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  /** A target's refusal is no concern of the caller's: it is remarked on, and the letter is retried or given up. */
  async send(consignment: Consignment, context: RequestContext): Promise<void> {
    const refusal = await this.attempt(consignment, consignment.sender, context);
    if (!refusal) {
      return;
    }
    const { to, name, failures = 0 } = consignment;
    const reason = `${name === undefined ? 'Not' : `${name} was not`} delivered to ${to}: ${refusal.code}: ${refusal.message}`;
    const delay = isPassing(refusal) ? RETRY_DELAYS_SECONDS[failures] : undefined;
    remark(context, delay === undefined ? reason : `${reason}; retrying in ${delay} s`);
    if (delay === undefined) {
      return this.giveUp(consignment, reason, context);
    }
    const { service, accountId, region } = context;
    const input = { consignment: { ...consignment, failures: failures + 1 } };
    await this.scheduler.set({
      service,
      action: RETRY_DELIVERY,
      key: randomUUID(),
      accountId,
      region,
      input,
      dueAt: this.clock.now() + delay * SECOND,
    });
  }

  /** Moves a letter to its dead-letter queue, if it has one that takes it, and leaves an audit entry either way. */
  async giveUp(
    { sender, deadLetter }: Pick<Consignment, 'sender' | 'deadLetter'>,
    reason: string,
    context: RequestContext,
  ): Promise<void> {
    const refusal = deadLetter && (await this.attempt(deadLetter, sender, context));
    const outcome =
      deadLetter &&
      (refusal
        ? `Not delivered to ${deadLetter.to}: ${refusal.code}: ${refusal.message}`
        : `Moved to the dead-letter queue ${deadLetter.to}`);
    if (outcome) {
      remark(context, outcome);
    }
    const action = deadLetter && !refusal ? 'DeadLetter' : 'Discard';
    this.audit.note(context, { action, resource: sender.sourceArn, remarks: outcome ? [reason, outcome] : [reason] });
  }

  /** One attempt, for a sender that reports the refusal itself. */
  async attempt(
    { to, letter }: Addressed,
    principal: Principal,
    context: RequestContext,
  ): Promise<ServiceError | undefined> {
    const arn = parseArn(to);
    const call = arn && this.manifests.named(arn.service)?.target?.({ ...arn, arn: to }, letter);
    if (!call) {
      return unsupportedOperation(`local-aws does not deliver to ${arn?.service ?? to}.`);
    }
    const { accountId, region } = arn;
    try {
      await this.dispatcher.relay(arn.service as ServiceId, call.action, call.input, {
        ...context,
        accountId,
        region,
        principal,
      });
      return undefined;
    } catch (error) {
      if (!isServiceError(error)) {
        throw error;
      }
      return error;
    }
  }
}
