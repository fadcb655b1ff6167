import type {
  ContinueUpdateRollbackInput,
  CreateStackInput,
  DeleteStackInput,
  OperationType,
  RollbackStackInput,
  Stack as StackDescription,
  UpdateStackInput,
} from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { ChangePlanner } from '../change-sets/change-planner.js';
import * as errors from '../cloudformation.errors.js';
import { isInNestedStack, Operations } from '../engine/operations.js';
import { EventService } from './event.service.js';
import { ResourceRowService } from './resource-row.service.js';
import { RevisionBuilder, type RevisionRequest } from './revision-builder.js';
import { RevisionRowService } from './revision-row.service.js';
import { StackDirectory } from './stack-directory.js';
import { parseStackPolicy } from './stack-policy.js';
import { StackRowService } from './stack-row.service.js';
import type { Stack } from './stack.entity.js';

/** Not in AWS's model, so no client can send it: a stack gives it when it acts on one nested in it. */
export interface Nesting {
  ParentId?: string;
}

type Request<Input> = Valid<Input> & Nesting;
type Fetched = RevisionRequest & { policy?: string; policyDuringUpdate?: string };

const MAX_NESTING = 20;

/** The rules for starting each operation. */
@Injectable()
export class StackService {
  constructor(
    private readonly directory: StackDirectory,
    private readonly stackRows: StackRowService,
    private readonly builder: RevisionBuilder,
    private readonly revisions: RevisionRowService,
    private readonly resources: ResourceRowService,
    private readonly planner: ChangePlanner,
    private readonly operations: Operations,
    private readonly events: EventService,
  ) {}

  async create(input: Request<CreateStackInput> & Fetched, context: RequestContext): Promise<Stack> {
    if (input.OnFailure !== undefined && input.DisableRollback !== undefined) {
      throw errors.invalid('You cannot specify both DisableRollback and OnFailure.');
    }
    const existing = await this.directory.lookUp(input.StackName, context);
    if (existing && (await this.isRetry(existing, 'CREATE_STACK', input))) {
      return existing;
    }
    if (existing) {
      throw errors.stackExists(input.StackName);
    }
    const stack = await this.stackRows.add(input.StackName, context);
    stack.state.ancestorIds = await this.ancestorsUnder(input.ParentId, context);
    stack.state.terminationProtection = input.EnableTerminationProtection;
    stack.state.timeoutInMinutes = input.TimeoutInMinutes;
    setPolicy(stack, input.policy);
    await this.operations.deploy(stack, await this.builder.build(stack, input, context), input, context);
    return stack;
  }

  async update(input: Request<UpdateStackInput> & Fetched, context: RequestContext): Promise<Stack> {
    const stack = await this.directory.named(input.StackName, context, errors.noSuchStack);
    if (await this.isRetry(stack, 'UPDATE_STACK', input)) {
      return stack;
    }
    const isNested = input.ParentId !== undefined;
    if (!stack.isUpdatable && !(isNested && stack.state.operation?.isHeld)) {
      throw errors.notUpdatable(stack);
    }
    const revision = await this.builder.build(stack, input, context);
    const { changes, changesAnything } = await this.planner.plan(stack, revision, context);
    if (!changesAnything && !isNested) {
      throw errors.noUpdates();
    }
    if (input.policyDuringUpdate !== undefined) {
      parseStackPolicy(input.policyDuringUpdate);
    }
    const policy = input.policyDuringUpdate ?? stack.state.policy;
    setPolicy(stack, input.policy);
    await this.operations.deploy(stack, revision, { ...input, guard: { policy, changes } }, context);
    return stack;
  }

  /** Deleting what does not exist succeeds. */
  async delete(input: Request<DeleteStackInput>, context: RequestContext): Promise<Stack | undefined> {
    const stack = await this.directory.lookUp(input.StackName, context);
    if (
      !stack ||
      stack.status === 'DELETE_COMPLETE' ||
      stack.status === 'DELETE_IN_PROGRESS' ||
      (await this.isRetry(stack, 'DELETE_STACK', input))
    ) {
      return stack;
    }
    const [rootId] = stack.state.ancestorIds;
    const root = rootId === undefined ? stack : await this.directory.find(stack, rootId);
    if (root?.state.terminationProtection && input.ParentId === undefined) {
      throw errors.invalid(`Stack [${stack.name}] cannot be deleted while TerminationProtection is enabled`);
    }
    if (stack.isBusy && stack.status !== 'CREATE_IN_PROGRESS') {
      throw errors.invalid(`Stack [${stack.name}] cannot be deleted while in status ${stack.status}`);
    }
    if (
      stack.status !== 'DELETE_FAILED' &&
      (input.RetainResources?.length || input.DeletionMode === 'FORCE_DELETE_STACK')
    ) {
      throw errors.invalid(
        `Invalid operation on stack [${stack.id}]. When you delete a stack, specify which resources to retain only when the stack is in the DELETE_FAILED state.`,
      );
    }
    stack.state.deletionMode = input.DeletionMode;
    await this.operations.delete(stack, { ...input, spared: input.RetainResources }, context);
    return stack;
  }

  async rollBack(input: Valid<RollbackStackInput>, context: RequestContext): Promise<Stack> {
    const stack = await this.directory.named(input.StackName, context, errors.noSuchStack);
    if (await this.isRetry(stack, 'ROLLBACK', input)) {
      return stack;
    }
    if (!stack.hasStoppedAtFailure) {
      throw errors.wrongStatusFor('RollbackStack');
    }
    await this.operations.rollBack(stack, 'ROLLBACK', input, context);
    return stack;
  }

  async continueRollback(input: Valid<ContinueUpdateRollbackInput>, context: RequestContext): Promise<Stack> {
    const stack = await this.directory.named(input.StackName, context, errors.noSuchStack);
    if (await this.isRetry(stack, 'CONTINUE_ROLLBACK', input)) {
      return stack;
    }
    if (stack.status !== 'UPDATE_ROLLBACK_FAILED') {
      throw errors.wrongStatusFor('ContinueUpdateRollback');
    }
    const { ResourcesToSkip: spared = [], ForceRollback } = input;
    if (ForceRollback && spared.length > 0) {
      throw errors.invalid('You cannot specify both ForceRollback and ResourcesToSkip.');
    }
    const resources = await this.resources.of(stack);
    const sound = spared.filter((name) => !isInNestedStack(name) && resources.get(name)?.status !== 'UPDATE_FAILED');
    if (sound.length > 0) {
      throw errors.invalid(
        `Only resources in the UPDATE_FAILED state can be skipped, and not ${errors.listed(sound)}.`,
      );
    }
    await this.operations.rollBack(stack, 'CONTINUE_ROLLBACK', { ...input, spared }, context);
    return stack;
  }

  async cancelUpdate(stack: Stack): Promise<Stack> {
    if (stack.status !== 'UPDATE_IN_PROGRESS' || !stack.state.operation) {
      throw errors.wrongStatusFor('CancelUpdateStack');
    }
    stack.state.operation.isCancelled = true;
    await this.stackRows.save(stack);
    return stack;
  }

  async setPolicy(stack: Stack, policy: string | undefined): Promise<void> {
    if (policy === undefined) {
      throw errors.invalid('Either StackPolicyBody or StackPolicyURL must be specified.');
    }
    setPolicy(stack, policy);
    await this.stackRows.save(stack);
  }

  async protect(stack: Stack, isProtected: boolean): Promise<void> {
    if (stack.parentId !== undefined) {
      throw errors.invalid(
        `Termination protection cannot be updated on nested stack [${stack.name}]. Update its root stack.`,
      );
    }
    if (stack.status === 'DELETE_IN_PROGRESS' || stack.status === 'DELETE_COMPLETE') {
      throw errors.wrongStatusFor('UpdateTerminationProtection');
    }
    stack.state.terminationProtection = isProtected;
    await this.stackRows.save(stack);
  }

  async describe(stack: Stack): Promise<StackDescription> {
    const { state } = stack;
    const { TemplateDescription, ...summary } = stack.summarise();
    return {
      ...summary,
      ...((await this.revisions.currentOf(stack))?.describe() ?? { Tags: [], NotificationARNs: [] }),
      Description: TemplateDescription,
      Outputs: state.outputs.length === 0 ? undefined : state.outputs,
      ChangeSetId: state.changeSetId,
      RoleARN: state.roleArn,
      DisableRollback: state.disableRollback ?? false,
      EnableTerminationProtection: state.terminationProtection ?? false,
      RetainExceptOnCreate: state.retainExceptOnCreate,
      TimeoutInMinutes: state.timeoutInMinutes,
      DeletionMode: state.deletionMode,
      DeploymentConfig: state.deploymentConfig,
    };
  }

  private async isRetry(
    stack: Stack,
    type: OperationType,
    { ClientRequestToken: token }: { ClientRequestToken?: string },
  ): Promise<boolean> {
    if (token === undefined || !(await this.events.hasToken(stack, token))) {
      return false;
    }
    const { lastOperation } = stack.state;
    if (lastOperation?.token !== token || lastOperation.type !== type) {
      throw errors.tokenInUse(token);
    }
    return true;
  }

  private async ancestorsUnder(parentId: string | undefined, context: RequestContext): Promise<string[]> {
    const parent = parentId === undefined ? undefined : await this.directory.find(context, parentId);
    const ancestorIds = parent ? [...parent.state.ancestorIds, parent.id] : [];
    if (ancestorIds.length > MAX_NESTING) {
      throw errors.invalid(`Stacks are nested more than ${MAX_NESTING} levels deep.`);
    }
    return ancestorIds;
  }
}

function setPolicy(stack: Stack, policy: string | undefined): void {
  if (policy !== undefined) {
    parseStackPolicy(policy);
    stack.state.policy = policy;
  }
}
