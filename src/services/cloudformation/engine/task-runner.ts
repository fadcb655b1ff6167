import type { ResourceStatus } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import { mapStrings } from '../../../conventions/json.js';
import { Clock, Logger } from '../../../platform/index.js';
import { isUnexpected } from '../../../runtime/action.errors.js';
import { toServiceError } from '../../../runtime/index.js';
import { Database } from '../../../storage/index.js';
import { EventService } from '../stacks/event.service.js';
import { ResourceRowService } from '../stacks/resource-row.service.js';
import type { Resource } from '../stacks/resource.entity.js';
import type { Operation, Task } from '../stacks/stack.entity.js';
import { masked } from './dynamic-references.js';
import { Provisioner } from './provisioner.js';
import { Resolver, type Work } from './resolver.js';
import { TaskRun, type TaskTools } from './task-run.js';

/** Runs an operation's next task, and keeps the books on its resource. */
@Injectable()
export class TaskRunner {
  constructor(
    private readonly resources: ResourceRowService,
    private readonly resolver: Resolver,
    private readonly provisioner: Provisioner,
    private readonly events: EventService,
    private readonly clock: Clock,
    private readonly logger: Logger,
    private readonly database: Database,
  ) {}

  async run(task: Task, operation: Operation, work: Work): Promise<void> {
    const { stack } = work;
    const resource = (await this.resources.find(stack, task.logicalId)) ?? this.newResource(task, work);
    const isCleanup = stack.status.includes('CLEANUP');
    if (!isCleanup && operation.blocked.includes(task.logicalId)) {
      operation.blocked = [...new Set([...operation.blocked, ...(resource.current?.dependsOn ?? [])])];
      operation.tasks.shift();
      return;
    }

    operation.isDraining = false;
    const standing = { status: resource.status, statusReason: resource.statusReason };
    const { resolver, provisioner } = this;
    const report: TaskTools['report'] = (...details) => this.report(resource, work, ...details);
    const run = new TaskRun(task, resource, operation, work, { resolver, provisioner, report });
    const isDone = await run.advance().catch(async (error: unknown) => {
      await report(`${run.verb}_FAILED`, this.reasonOf(error), task.kind === 'discard' ? resource.leftover : undefined);
      operation.failed.push(task.logicalId);
      operation.blocked.push(...(task.kind === 'delete' ? (resource.current?.dependsOn ?? []) : []));
      return true;
    });
    operation.awaiting = isDone ? undefined : run.verb;
    operation.tasks = operation.tasks.slice(isDone ? 1 : 0);

    if (task.kind === 'discard') {
      await this.resources.save(stack, { ...resource, ...standing, leftover: isDone ? undefined : resource.leftover });
      return;
    }
    // As on AWS, a resource that a cleanup cannot delete leaves the stack all the same.
    const hasLeft = isDone && isCleanup && task.kind === 'delete';
    await (hasLeft ? this.resources.remove(stack, task.logicalId) : this.resources.save(stack, resource));
  }

  reasonOf(error: unknown): string {
    if (isUnexpected(error) && !this.database.scope?.transaction?.abortedBy) {
      this.logger.error('A stack operation failed unexpectedly', error);
    }
    return toServiceError(error).message;
  }

  private newResource({ logicalId }: Task, { revision }: Work): Resource {
    const type = revision.blueprint.resources.get(logicalId)?.type ?? '';
    return { logicalId, type, status: 'CREATE_IN_PROGRESS', updatedAt: this.clock.now() };
  }

  private async report(
    resource: Resource,
    { stack, revision, context }: Work,
    status: ResourceStatus,
    reason?: string,
    shown: Parameters<TaskTools['report']>[2] = resource.current,
  ): Promise<void> {
    const hide = (text: string): string => masked(text, revision.hiddenValues);
    Object.assign(resource, { status, statusReason: reason && hide(reason), updatedAt: this.clock.now() });
    const properties = shown && JSON.stringify(mapStrings(shown.properties, hide));
    await this.events.resourceChanged(stack, resource, { physicalId: shown?.physicalId, properties }, context);
    if (resource.statusReason && !status.endsWith('IN_PROGRESS')) {
      this.logger.info(`cloudformation ${stack.name} ${resource.logicalId} ${status}: ${resource.statusReason}`);
    }
  }
}
