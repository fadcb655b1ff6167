import type { DeploymentConfig, OnFailure, OperationType, ResourceChange } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { isServiceError, type RequestContext } from '../../../conventions/index.js';
import { Clock, MINUTE, SECOND } from '../../../platform/index.js';
import { ChangeSignals, Database } from '../../../storage/index.js';
import { ChangeSetRowService } from '../change-sets/change-set-row.service.js';
import { EventService } from '../stacks/event.service.js';
import { ExportService } from '../stacks/export.service.js';
import { RevisionRowService } from '../stacks/revision-row.service.js';
import type { Revision } from '../stacks/revision.entity.js';
import { StackDirectory } from '../stacks/stack-directory.js';
import { assertPolicyAllows } from '../stacks/stack-policy.js';
import { StackRowService } from '../stacks/stack-row.service.js';
import type { Operation, Stack, Task } from '../stacks/stack.entity.js';
import { failedTo, Phases, type Running } from './phases.js';
import { Provisioner } from './provisioner.js';
import { ServiceRoles } from './service-roles.js';
import { TaskRunner } from './task-runner.js';

export interface OperationOptions {
  RoleARN?: string;
  ClientRequestToken?: string;
  OnFailure?: OnFailure;
  DisableRollback?: boolean;
  DeploymentConfig?: DeploymentConfig;
  ForceRollback?: boolean;
  RetainExceptOnCreate?: boolean;
  ParentId?: string;
  spared?: string[];
  changeSetId?: string;
  /** The stack policy that holds for this update, and the changes that it must allow. */
  guard?: { policy: string | undefined; changes: ResourceChange[] };
}

/** Such a resource is named as `NestedStackName.LogicalId`. */
export const isInNestedStack = (name: string): boolean => name.includes('.');

const ANSWER_WITHIN_MS = 5 * SECOND;
const USER_INITIATED = 'User Initiated';

/** Starts operations, and takes them forward one task, and one transaction, at a time. */
@Injectable()
export class Operations {
  constructor(
    private readonly directory: StackDirectory,
    private readonly stackRows: StackRowService,
    private readonly revisions: RevisionRowService,
    private readonly changeSetRows: ChangeSetRowService,
    private readonly exports: ExportService,
    private readonly phases: Phases,
    private readonly tasks: TaskRunner,
    private readonly provisioner: Provisioner,
    private readonly roles: ServiceRoles,
    private readonly events: EventService,
    private readonly database: Database,
    private readonly signals: ChangeSignals,
    private readonly clock: Clock,
  ) {}

  /** Runs `start` in a transaction, and answers once its stack has settled or five seconds have passed. */
  async startAndWait<Started extends Stack | undefined>(
    start: (context: RequestContext) => Promise<Started>,
    context: RequestContext,
  ): Promise<Started> {
    const stack = await this.database.within(context, start);
    // A parent stack holds the lock that the work needs, and is woken instead.
    if (stack?.isBusy && !context.transaction) {
      await this.signals.poll(
        { topic: stack.id, waitMs: ANSWER_WITHIN_MS, signal: context.caller.signal },
        async () => {
          const latest = await this.database.transaction(() => this.directory.find(stack, stack.id));
          return { result: undefined, done: !latest?.isBusy };
        },
      );
    }
    return stack;
  }

  async deploy(stack: Stack, revision: Revision, options: OperationOptions, context: RequestContext): Promise<void> {
    const { state } = stack;
    const isNew = state.revisionId === undefined;
    const importsBefore = (await this.revisions.currentOf(stack))?.blueprint.imports ?? [];
    const running = {
      ...(await this.open(stack, isNew ? 'CREATE_STACK' : 'UPDATE_STACK', options, context)),
      revision,
    };
    Object.assign(state, {
      revisionId: revision.id,
      description: revision.template.description,
      changeSetId: options.changeSetId,
      disableRollback: running.operation.onFailure === 'DO_NOTHING',
      updatedAt: isNew && options.changeSetId === undefined ? undefined : this.clock.now(),
    });
    if (isNew && state.timeoutInMinutes !== undefined) {
      running.operation.deadline = this.clock.now() + state.timeoutInMinutes * MINUTE;
    }
    await this.changeSetRows.supersede(stack);
    await this.phases.enter(
      running,
      isNew ? 'CREATE_IN_PROGRESS' : 'UPDATE_IN_PROGRESS',
      this.tasksFor(revision),
      USER_INITIATED,
    );
    await this.guarded(running, async () => {
      for (const name of revision.blueprint.imports) {
        await this.exports.valueOf(stack, name);
      }
      await this.exports.setImports(stack, [...importsBefore, ...revision.blueprint.imports]);
      assertRemovalsAllowed(options);
    });
    await this.proceed(stack);
  }

  async delete(stack: Stack, options: OperationOptions, context: RequestContext): Promise<void> {
    const { status } = stack;
    const parent = options.ParentId === undefined ? undefined : await this.directory.find(stack, options.ParentId);
    const inherited = { RetainExceptOnCreate: parent?.state.retainExceptOnCreate };
    const running = await this.open(stack, 'DELETE_STACK', { ...options, ...inherited }, context);
    running.operation.undoesCreation = parent?.isUndoingCreation;
    const obstacle = await this.exports.assertUnused(stack, []).catch((error: unknown) => this.tasks.reasonOf(error));
    if (obstacle) {
      await this.events.stackBecomes(stack, 'DELETE_IN_PROGRESS', USER_INITIATED, context);
      await this.phases.settle(running, status, `Delete canceled. ${obstacle}`);
      await this.stackRows.save(stack);
      return;
    }
    await this.phases.beginDeletion(running, USER_INITIATED);
    if (stack.state.revisionId === undefined) {
      await this.phases.settle(running, 'DELETE_COMPLETE');
    }
    await this.proceed(stack);
  }

  async rollBack(stack: Stack, type: OperationType, options: OperationOptions, context: RequestContext): Promise<void> {
    await this.phases.beginRollback(await this.open(stack, type, options, context), USER_INITIATED);
    await this.proceed(stack);
  }

  /** The parent's verdict on the update of a nested stack. */
  async conclude(stack: Stack, isKept: boolean, context: RequestContext): Promise<void> {
    const { operation } = stack.state;
    if (isKept && operation?.isHeld) {
      operation.isHeld = false;
      await this.proceed(stack);
    }
    if (
      !isKept &&
      (operation?.isHeld || stack.status === 'UPDATE_FAILED' || stack.status === 'UPDATE_ROLLBACK_FAILED')
    ) {
      const { parentId: ParentId = '' } = stack;
      const { spared = [], isForced } = (await this.directory.find(stack, ParentId))?.state.operation ?? {};
      const options = { ParentId, spared: spared.filter(isInNestedStack), ForceRollback: isForced };
      await this.rollBack(stack, 'ROLLBACK', options, context);
    }
  }

  async advance(stack: Stack, jobContext: RequestContext): Promise<void> {
    const { operation } = stack.state;
    const revision = await this.revisions.currentOf(stack);
    if (!operation || operation.isHeld || !revision) {
      return;
    }
    const context = { ...jobContext, principal: operation.principal, baseUrl: operation.baseUrl };
    const running = { stack, operation, revision, context };
    await this.guarded(running, () => this.step(running));
    await this.proceed(stack);
  }

  private async step(running: Running): Promise<void> {
    const { stack, operation } = running;
    const [task] = operation.tasks;
    const interruption = operation.awaiting ? undefined : this.interruptionOf(stack, operation);
    if (interruption !== undefined) {
      return this.phases.fail(running, interruption);
    }
    return task ? this.tasks.run(task, operation, running) : this.phases.finish(running);
  }

  /** Deletions and rollbacks go on past a failure; all else stops at the first. */
  private interruptionOf(
    { status }: Stack,
    { failed, isCancelled, deadline = Infinity }: Operation,
  ): string | undefined {
    if (failed.length > 0 && /^(CREATE|UPDATE)_IN_PROGRESS$/.test(status)) {
      return failedTo(status === 'CREATE_IN_PROGRESS' ? 'create' : 'update', failed);
    }
    if (status === 'CREATE_IN_PROGRESS' && this.clock.now() > deadline) {
      return 'Stack creation time exceeded the specified timeout. ';
    }
    return status === 'UPDATE_IN_PROGRESS' && isCancelled ? USER_INITIATED : undefined;
  }

  /** Whatever goes wrong fails the stack, which is never left in progress. */
  private async guarded(running: Running, act: () => Promise<void>): Promise<void> {
    try {
      await act();
    } catch (error) {
      const reason = this.tasks.reasonOf(error);
      await this.phases.fail(running, isServiceError(error) ? reason.replace(/\.?$/, '. ') : reason);
    }
  }

  private async proceed(stack: Stack): Promise<void> {
    await this.stackRows.save(stack);
    const { awaiting, isDraining } = stack.state.operation ?? {};
    if (stack.isBusy && (!awaiting || isDraining)) {
      await this.phases.wake(stack, stack.id);
    }
  }

  private async open(
    stack: Stack,
    type: OperationType,
    options: OperationOptions,
    context: RequestContext,
  ): Promise<Omit<Running, 'revision'>> {
    const { state } = stack;
    const identity = { id: randomUUID(), type, token: options.ClientRequestToken };
    state.roleArn = options.RoleARN ?? state.roleArn;
    state.retainExceptOnCreate = options.RetainExceptOnCreate;
    state.deploymentConfig = options.DeploymentConfig;
    state.lastOperation = identity;
    const disablesRollback = options.DisableRollback ?? options.DeploymentConfig?.DisableRollback;
    state.operation = {
      ...identity,
      principal:
        state.roleArn === undefined ? context.principal : await this.roles.assume(state.roleArn, stack.id, context),
      baseUrl: context.baseUrl,
      onFailure: options.OnFailure ?? (disablesRollback ? 'DO_NOTHING' : 'ROLLBACK'),
      isNested: options.ParentId !== undefined,
      spared: options.spared ?? [],
      isForced: options.ForceRollback,
      policy: options.guard?.policy,
      tasks: [],
      failed: [],
      blocked: [],
    };
    return { stack, operation: state.operation, context };
  }

  /** A type that is lacking goes first, so that nothing is made in vain. */
  private tasksFor(revision: Revision): Task[] {
    return [...new Set([...this.provisioner.lackingIn(revision), ...revision.blueprint.resources.values()])].map(
      ({ logicalId }) => ({ kind: 'apply', logicalId }),
    );
  }
}

/** Removals come in the cleanup, which cannot be rolled back, so the policy is asked about them ahead. */
function assertRemovalsAllowed({ guard }: OperationOptions): void {
  const removals = guard?.changes.filter(({ Action }) => Action === 'Remove') ?? [];
  for (const { LogicalResourceId: logicalId = '', ResourceType: type = '' } of removals) {
    assertPolicyAllows(guard?.policy, 'Update:Delete', { logicalId, type });
  }
}
