import type { ResourceStatus, StackEvent, StackStatus } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { fetchPage, remark, type Page, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { CloudFormationEvent } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { Dispatcher, toServiceError } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { invalidToken } from '../cloudformation.errors.js';
import { pageRequest } from '../cloudformation.schemas.js';
import type { Resource } from './resource.entity.js';
import { RevisionRowService } from './revision-row.service.js';
import type { Stack } from './stack.entity.js';

type Happening = Pick<
  StackEvent,
  'LogicalResourceId' | 'PhysicalResourceId' | 'ResourceType' | 'ResourceStatusReason' | 'ResourceProperties'
> & { ResourceStatus: ResourceStatus };

export interface EventFilter {
  operationId?: string;
  onlyFailures?: boolean;
}

/** Changes a status and tells of it, in the stack's events and on its topics. The caller saves the stack. */
@Injectable()
export class EventService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly revisions: RevisionRowService,
    private readonly dispatcher: Dispatcher,
    private readonly clock: Clock,
  ) {}

  async stackBecomes(
    stack: Stack,
    status: StackStatus,
    reason: string | undefined,
    context: RequestContext,
  ): Promise<void> {
    stack.status = status;
    stack.state.statusReason = reason;
    await this.record(stack, context, {
      LogicalResourceId: stack.name,
      PhysicalResourceId: stack.id,
      ResourceType: 'AWS::CloudFormation::Stack',
      // AWS's model lacks the statuses that only a stack has, but its events hold them.
      ResourceStatus: status as ResourceStatus,
      ResourceStatusReason: reason,
    });
  }

  async resourceChanged(
    stack: Stack,
    resource: Resource,
    { physicalId = '', properties }: { physicalId?: string; properties?: string },
    context: RequestContext,
  ): Promise<void> {
    await this.record(stack, context, {
      LogicalResourceId: resource.logicalId,
      PhysicalResourceId: physicalId,
      ResourceType: resource.type,
      ResourceStatus: resource.status,
      ResourceStatusReason: resource.statusReason,
      ResourceProperties: properties,
    });
  }

  /** Newest first. */
  async list(
    stack: Stack,
    token: string | undefined,
    { operationId, onlyFailures }: EventFilter = {},
  ): Promise<Page<StackEvent>> {
    const status = onlyFailures ? { endsWith: 'FAILED' } : undefined;
    const { items, nextToken } = await fetchPage<CloudFormationEvent>(
      pageRequest(token),
      ({ sequence }) => String(sequence),
      (after, take) => {
        if (after !== undefined && !/^\d{1,9}$/.test(after)) {
          throw invalidToken();
        }
        const sequence = after === undefined ? undefined : { lt: Number(after) };
        const where = { stackId: stack.id, operationId, status, sequence };
        return this.prisma.cloudFormationEvent.findMany({ where, orderBy: { sequence: 'desc' }, take });
      },
    );
    const events = items.map((row) => ({
      ...(JSON.parse(row.content) as Happening & { EventId: string }),
      StackId: stack.id,
      StackName: stack.name,
      Timestamp: row.time,
      OperationId: row.operationId ?? undefined,
      ClientRequestToken: row.token ?? undefined,
    }));
    return { items: events, nextToken };
  }

  async hasToken({ id: stackId }: Stack, token: string): Promise<boolean> {
    return (await this.prisma.cloudFormationEvent.findFirst({ where: { stackId, token } })) !== null;
  }

  async stackIdOf({ accountId, region }: Scope, operationId: string): Promise<string | undefined> {
    const where = { operationId, stack: { accountId, region } };
    return (await this.prisma.cloudFormationEvent.findFirst({ where }))?.stackId;
  }

  private async record(stack: Stack, context: RequestContext, happening: Happening): Promise<void> {
    const { id: operationId, token } = stack.state.operation ?? {};
    const [event, time] = [{ ...happening, EventId: randomUUID() }, this.clock.date()];
    const key = { stackId: stack.id, sequence: ++stack.state.eventCount };
    await this.prisma.cloudFormationEvent.createMany({
      data: [{ ...key, operationId, token, time, status: event.ResourceStatus, content: JSON.stringify(event) }],
    });

    const { id: StackId, name: StackName, accountId: Namespace } = stack;
    const fields = {
      StackId,
      Timestamp: time.toISOString(),
      Namespace,
      ...event,
      StackName,
      ClientRequestToken: token,
    };
    for (const TopicArn of (await this.revisions.currentOf(stack))?.settings.notificationArns ?? []) {
      const lines = Object.entries<string | undefined>(fields).map(([name, value]) => `${name}='${value ?? 'null'}'\n`);
      const notification = { TopicArn, Subject: 'AWS CloudFormation Notification', Message: lines.join('') };
      await this.dispatcher.invoke('sns', 'Publish', notification, context).catch((error: unknown) => {
        remark(context, `could not notify ${TopicArn}: ${toServiceError(error).message}`);
      });
    }
  }
}
