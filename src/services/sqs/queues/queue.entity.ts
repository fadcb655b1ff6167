import { regionalArn, TagSet, type Scope } from '../../../conventions/index.js';
import type { SqsQueue } from '../../../generated/prisma/client.js';
import { SECOND } from '../../../platform/index.js';
import type { QueueAttributes } from './queue-attributes.js';
import { parseRedriveAllowPolicy, parseRedrivePolicy, type RedrivePolicy } from './redrive-policy.js';

export class Queue {
  readonly id: string;
  readonly name: string;
  readonly arn: string;
  readonly attributes: QueueAttributes;
  readonly redrivePolicy: RedrivePolicy | undefined;

  constructor(readonly row: SqsQueue) {
    this.id = row.id;
    this.name = row.name;
    this.arn = regionalArn('sqs', row, row.name);
    this.attributes = JSON.parse(row.attributes) as QueueAttributes;
    this.redrivePolicy = this.attributes.RedrivePolicy ? parseRedrivePolicy(this.attributes.RedrivePolicy) : undefined;
  }

  get isFifo(): boolean {
    return this.attributes.FifoQueue === 'true';
  }

  get tags(): TagSet {
    return TagSet.parse(this.row.tags);
  }

  /** For the audit log's notes. */
  get place(): Scope & { service: 'sqs' } {
    return { service: 'sqs', accountId: this.row.accountId, region: this.row.region };
  }

  get retentionMs(): number {
    return Number(this.attributes.MessageRetentionPeriod) * SECOND;
  }

  /** The topic on which waiting receivers hear of its changes. */
  get signalTopic(): string {
    return this.arn;
  }

  url(baseUrl: string): string {
    return `${baseUrl}/${this.row.accountId}/${this.name}`;
  }

  acceptsDeadLettersFrom(sourceArn: string): boolean {
    const { RedriveAllowPolicy } = this.attributes;
    if (RedriveAllowPolicy === undefined) {
      return true;
    }
    const { redrivePermission, sourceQueueArns = [] } = parseRedriveAllowPolicy(RedriveAllowPolicy);
    return redrivePermission === 'allowAll' || sourceQueueArns.includes(sourceArn);
  }

  describe(): Record<string, string> {
    const epochSeconds = (date: Date): string => String(Math.floor(date.getTime() / SECOND));
    return {
      QueueArn: this.arn,
      CreatedTimestamp: epochSeconds(this.row.createdAt),
      LastModifiedTimestamp: epochSeconds(this.row.modifiedAt),
      ...this.attributes,
    };
  }
}
