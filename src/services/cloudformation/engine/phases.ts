import type { StackStatus } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../../platform/index.js';
import { Scheduler } from '../../../runtime/index.js';
import { ChangeSignals } from '../../../storage/index.js';
import { ChangeSetRowService } from '../change-sets/change-set-row.service.js';
import { listed } from '../cloudformation.errors.js';
import { EventService } from '../stacks/event.service.js';
import { ExportService } from '../stacks/export.service.js';
import { ResourceRowService } from '../stacks/resource-row.service.js';
import type { Resource } from '../stacks/resource.entity.js';
import { RevisionRowService } from '../stacks/revision-row.service.js';
import type { Operation, Stack, Task } from '../stacks/stack.entity.js';
import { Resolver, type Work } from './resolver.js';
import { cleanupTasks, deletionTasks, rollbackTasks } from './task-lists.js';

export const ADVANCE_STACK = 'AdvanceStack';

/** Work with an operation under way. */
export interface Running extends Work {
  operation: Operation;
}

export const failedTo = (verb: string, logicalIds: string[]): string =>
  `The following resource(s) failed to ${verb}: ${listed(logicalIds)}. `;

/** The state machine of a stack: which status follows which, and the tasks that each brings. */
@Injectable()
export class Phases {
  constructor(
    private readonly resources: ResourceRowService,
    private readonly revisions: RevisionRowService,
    private readonly changeSetRows: ChangeSetRowService,
    private readonly exports: ExportService,
    private readonly resolver: Resolver,
    private readonly events: EventService,
    private readonly scheduler: Scheduler,
    private readonly signals: ChangeSignals,
    private readonly clock: Clock,
  ) {}

  /** The next step is a job: a row, which a restart keeps and a reset or a restore replaces along with the stack. */
  wake({ accountId, region }: Stack, key: string): Promise<void> {
    return this.scheduler.set({
      service: 'cloudformation',
      action: ADVANCE_STACK,
      key,
      accountId,
      region,
    });
  }

  async enter(
    { stack, operation, context }: Omit<Running, 'revision'>,
    status: StackStatus,
    tasks: Task[],
    reason?: string,
  ): Promise<void> {
    Object.assign(operation, { tasks, failed: [], blocked: [], awaiting: undefined, isHeld: false });
    await this.events.stackBecomes(stack, status, reason, context);
  }

  /** Moves on from a phase whose tasks are done. Throws where the outputs cannot be published. */
  async finish(running: Running): Promise<void> {
    const { stack, operation, revision } = running;
    const { failed } = operation;
    const leftBehind = failed.length > 0 ? 'Update successful. One or more resources could not be deleted.' : undefined;
    switch (stack.status) {
      case 'CREATE_IN_PROGRESS':
        await this.publishOutputs(running);
        stack.state.stableRevisionId = revision.id;
        return this.settle(running, 'CREATE_COMPLETE');
      case 'UPDATE_IN_PROGRESS':
        return this.beginCleanup(running, 'UPDATE_COMPLETE_CLEANUP_IN_PROGRESS');
      case 'UPDATE_COMPLETE_CLEANUP_IN_PROGRESS':
        stack.state.stableRevisionId = revision.id;
        return this.settle(running, 'UPDATE_COMPLETE', leftBehind);
      case 'UPDATE_ROLLBACK_IN_PROGRESS':
        return failed.length > 0
          ? this.fail(running, failedTo('update', failed))
          : this.beginCleanup(running, 'UPDATE_ROLLBACK_COMPLETE_CLEANUP_IN_PROGRESS');
      case 'UPDATE_ROLLBACK_COMPLETE_CLEANUP_IN_PROGRESS':
        return this.settle(running, 'UPDATE_ROLLBACK_COMPLETE', leftBehind);
      default:
        if (failed.length > 0) {
          return this.fail(running, failedTo('delete', failed));
        }
        return this.settle(running, stack.status === 'ROLLBACK_IN_PROGRESS' ? 'ROLLBACK_COMPLETE' : 'DELETE_COMPLETE');
    }
  }

  async fail(running: Running, reason: string): Promise<void> {
    const { stack, operation } = running;
    switch (stack.status) {
      case 'CREATE_IN_PROGRESS':
        if (operation.onFailure === 'DO_NOTHING') {
          return this.settle(running, 'CREATE_FAILED', reason);
        }
        return operation.onFailure === 'DELETE'
          ? this.beginDeletion(running, `${reason}Delete requested by user.`)
          : this.beginRollback(running, `${reason}Rollback requested by user.`);
      case 'UPDATE_IN_PROGRESS':
        return operation.onFailure === 'DO_NOTHING' && !operation.isCancelled
          ? this.settle(running, 'UPDATE_FAILED', reason)
          : this.beginRollback(running, reason);
      case 'ROLLBACK_IN_PROGRESS':
        return this.settle(running, 'ROLLBACK_FAILED', reason);
      case 'DELETE_IN_PROGRESS':
        return this.settle(running, 'DELETE_FAILED', reason);
      default:
        return this.settle(running, 'UPDATE_ROLLBACK_FAILED', reason);
    }
  }

  async beginRollback(running: Omit<Running, 'revision'>, reason: string): Promise<void> {
    const { stack } = running;
    const resources = await this.resourcesOf(stack);
    const { stableRevisionId } = stack.state;
    if (stableRevisionId === undefined) {
      await this.enter(running, 'ROLLBACK_IN_PROGRESS', deletionTasks(resources), reason);
      return;
    }
    const stable = await this.revisions.get(stack, stableRevisionId);
    Object.assign(stack.state, { revisionId: stable.id, description: stable.template.description });
    await this.enter(running, 'UPDATE_ROLLBACK_IN_PROGRESS', rollbackTasks(resources, stable), reason);
  }

  async beginDeletion(running: Omit<Running, 'revision'>, reason: string): Promise<void> {
    const { stack } = running;
    stack.state.deletedAt = this.clock.now();
    await this.exports.publish(stack, []);
    await this.enter(running, 'DELETE_IN_PROGRESS', deletionTasks(await this.resourcesOf(stack)), reason);
  }

  async settle(running: Omit<Running, 'revision'>, status: StackStatus, reason?: string): Promise<void> {
    const { stack, context } = running;
    await this.events.stackBecomes(stack, status, reason, context);
    stack.state.operation = undefined;
    if (status === 'DELETE_COMPLETE' || status === 'ROLLBACK_COMPLETE') {
      await this.exports.setImports(stack, []);
    }
    if (status === 'UPDATE_COMPLETE' || status === 'UPDATE_ROLLBACK_COMPLETE') {
      await this.exports.setImports(stack, (await this.revisions.currentOf(stack))?.blueprint.imports ?? []);
    }
    await this.changeSetRows.conclude(stack);
    await this.revisions.prune(stack);
    await this.announce(stack);
  }

  private async beginCleanup(running: Running, status: StackStatus): Promise<void> {
    const { stack, operation, revision } = running;
    const isForward = status === 'UPDATE_COMPLETE_CLEANUP_IN_PROGRESS';
    await this.publishOutputs(running);
    await this.enter(running, status, cleanupTasks(await this.resourcesOf(stack), revision.blueprint, isForward));
    operation.isHeld = isForward && operation.isNested;
    if (operation.isHeld) {
      await this.announce(stack);
    }
  }

  private async publishOutputs(running: Running): Promise<void> {
    await this.exports.publish(running.stack, await this.resolver.outputs(running));
  }

  private async announce(stack: Stack): Promise<void> {
    this.signals.publish(stack.id);
    if (stack.parentId !== undefined) {
      await this.wake(stack, stack.parentId);
    }
  }

  private async resourcesOf(stack: Stack): Promise<Resource[]> {
    return [...(await this.resources.of(stack)).values()];
  }
}
