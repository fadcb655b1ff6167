import type { CreateChangeSetInput, ExecuteChangeSetInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { unsupportedOperation, type Valid } from '../../../runtime/index.js';
import * as errors from '../cloudformation.errors.js';
import { newName } from '../cloudformation.schemas.js';
import { Operations } from '../engine/operations.js';
import { EventService } from '../stacks/event.service.js';
import { RevisionBuilder, type RevisionRequest } from '../stacks/revision-builder.js';
import { RevisionRowService } from '../stacks/revision-row.service.js';
import { StackDirectory } from '../stacks/stack-directory.js';
import { StackRowService } from '../stacks/stack-row.service.js';
import type { Stack } from '../stacks/stack.entity.js';
import { ChangePlanner } from './change-planner.js';
import { ChangeSetDirectory } from './change-set-directory.js';
import { ChangeSetRowService } from './change-set-row.service.js';
import type { ChangeSet } from './change-set.entity.js';

type CreateRequest = Valid<CreateChangeSetInput> & RevisionRequest;

// The AWS CLI and CDK recognise these very words.
const NO_CHANGES =
  "The submitted information didn't contain changes. Submit different information to create a change set.";

@Injectable()
export class ChangeSetService {
  constructor(
    private readonly directory: ChangeSetDirectory,
    private readonly changeSetRows: ChangeSetRowService,
    private readonly stacks: StackDirectory,
    private readonly stackRows: StackRowService,
    private readonly builder: RevisionBuilder,
    private readonly revisions: RevisionRowService,
    private readonly planner: ChangePlanner,
    private readonly operations: Operations,
    private readonly events: EventService,
  ) {}

  async create(input: CreateRequest, context: RequestContext): Promise<ChangeSet> {
    if (input.ChangeSetType === 'IMPORT' || input.ResourcesToImport?.length || input.DeploymentMode) {
      throw unsupportedOperation('local-aws does not implement the import of resources, or drift-aware change sets.');
    }
    const stack = await (input.ChangeSetType === 'CREATE'
      ? this.underReview(input, context)
      : this.toUpdate(input, context));
    const [existing] = await this.directory.unexecutedOf(stack, input.ChangeSetName);
    if (existing && input.ClientToken !== undefined && existing.content.token === input.ClientToken) {
      return existing;
    }
    if (existing) {
      throw errors.changeSetExists(input.ChangeSetName);
    }
    const revision = await this.builder.build(stack, input, context);
    const { changes, changesAnything } = await this.planner.plan(stack, revision, context);
    return this.changeSetRows.add(stack, input.ChangeSetName, revision.id, {
      changes,
      failure: changesAnything ? undefined : NO_CHANGES,
      description: input.Description,
      token: input.ClientToken,
      roleArn: input.RoleARN,
      onStackFailure: input.OnStackFailure,
      deploymentConfig: input.DeploymentConfig,
      includeNestedStacks: input.IncludeNestedStacks ?? false,
      importExistingResources: input.ImportExistingResources,
    });
  }

  async execute(input: Valid<ExecuteChangeSetInput>, context: RequestContext): Promise<Stack> {
    const { row, stack, content } = await this.directory.named(input, context);
    const token = input.ClientRequestToken;
    if (token !== undefined && stack.state.changeSetId === row.id && stack.state.lastOperation?.token === token) {
      return stack;
    }
    if (row.executionStatus !== 'AVAILABLE') {
      const status =
        content.failure === undefined ? `execution status of [${row.executionStatus}]` : 'status of [FAILED]';
      throw errors.invalidChangeSetStatus(`ChangeSet [${row.id}] cannot be executed in its current ${status}`);
    }
    if (!stack.isUpdatable && stack.status !== 'REVIEW_IN_PROGRESS') {
      throw errors.notUpdatable(stack);
    }
    if (content.onStackFailure !== undefined && input.DisableRollback !== undefined) {
      throw errors.invalid('You cannot specify both DisableRollback and OnStackFailure.');
    }
    const options = {
      ...input,
      RoleARN: content.roleArn,
      OnFailure: content.onStackFailure,
      DeploymentConfig: content.deploymentConfig,
      changeSetId: row.id,
      guard: { policy: stack.state.policy, changes: content.changes },
    };
    await this.operations.deploy(stack, await this.revisions.get(stack, row.revisionId), options, context);
    return stack;
  }

  async delete(changeSet: ChangeSet): Promise<void> {
    const { id, executionStatus } = changeSet.row;
    if (executionStatus === 'EXECUTE_IN_PROGRESS') {
      throw errors.invalidChangeSetStatus(`Cannot delete ChangeSet [${id}] in execution status ${executionStatus}`);
    }
    await this.changeSetRows.remove(changeSet);
    await this.revisions.prune(changeSet.stack);
  }

  private async underReview({ StackName, ChangeSetName }: CreateRequest, context: RequestContext): Promise<Stack> {
    const existing = await this.stacks.lookUp(StackName, context);
    if (existing?.status === 'REVIEW_IN_PROGRESS') {
      return existing;
    }
    if (existing) {
      throw errors.invalid(
        `Stack [${StackName}] already exists and cannot be created again with the changeSet [${ChangeSetName}].`,
      );
    }
    if (newName.validate(StackName).error) {
      throw errors.invalid(`${StackName} is not a valid name for a new stack.`);
    }
    const stack = await this.stackRows.add(StackName, context);
    await this.events.stackBecomes(stack, 'REVIEW_IN_PROGRESS', 'User Initiated', context);
    await this.stackRows.save(stack);
    return stack;
  }

  private async toUpdate({ StackName, OnStackFailure }: CreateRequest, context: RequestContext): Promise<Stack> {
    const stack = await this.stacks.named(StackName, context, errors.noSuchStack);
    if (!stack.isUpdatable) {
      throw stack.status === 'REVIEW_IN_PROGRESS' ? errors.noSuchStack(StackName) : errors.notUpdatable(stack);
    }
    if (OnStackFailure === 'DELETE') {
      throw errors.invalid('OnStackFailure DELETE is valid only when ChangeSetType is CREATE.');
    }
    return stack;
  }
}
