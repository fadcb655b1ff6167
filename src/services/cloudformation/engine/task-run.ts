import type { ResourceStatus } from '@aws-sdk/client-cloudformation';
import { differingKeys, isSame, memberOf, type Json } from '../../../conventions/json.js';
import type { Intent } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import type { Instance, Resource, Specification } from '../stacks/resource.entity.js';
import { assertPolicyAllows } from '../stacks/stack-policy.js';
import type { Operation, Task } from '../stacks/stack.entity.js';
import type { PlannedResource } from '../template/blueprint.js';
import { existingOf, type Provisioner } from './provisioner.js';
import type { Resolver, Work } from './resolver.js';
import { requiresReplacement, RESOURCE_TYPES } from './resource-types.js';

type Verb = NonNullable<Operation['awaiting']>;

export interface TaskTools {
  resolver: Resolver;
  provisioner: Provisioner;
  /** Gives the resource a status and adds the event. */
  report(status: ResourceStatus, reason?: string, shown?: Specification & { physicalId?: string }): Promise<void>;
}

const REPLACING = 'Requested update requires the creation of a new physical resource; hence creating one.';

/** One task on one resource, which it changes in memory. It throws where the resource has failed to do `verb`. */
export class TaskRun {
  verb: Verb;

  constructor(
    private readonly task: Task,
    private readonly resource: Resource,
    private readonly operation: Operation,
    private readonly work: Work,
    private readonly tools: TaskTools,
  ) {
    const isDeletion = task.kind === 'delete' || task.kind === 'discard';
    this.verb = operation.awaiting ?? (isDeletion ? 'DELETE' : resource.current ? 'UPDATE' : 'CREATE');
  }

  /** False while it waits for a nested stack, or has further slices of a deletion to do. */
  async advance(): Promise<boolean> {
    if (!this.operation.awaiting && !(await this.begin())) {
      return true;
    }
    const instance = this.task.kind === 'discard' ? this.resource.leftover : this.resource.current;
    if (instance && !(await this.hasSettled(instance))) {
      return false;
    }
    await this.tools.report(`${this.verb}_COMPLETE`, instance?.skipped, instance);
    return true;
  }

  private get isNestedStack(): boolean {
    return RESOURCE_TYPES.get(this.resource.type)?.nested !== undefined && !this.resource.current?.skipped;
  }

  /** False if there is nothing to do, or to wait for. */
  private begin(): Promise<boolean> {
    const { current, leftover } = this.resource;
    switch (this.task.kind) {
      case 'apply':
        return this.apply();
      case 'revert':
        return this.revert();
      case 'commit':
        return this.conclude('commit');
      case 'delete':
        return this.delete(current, current?.deletionPolicy);
      case 'discard':
        // A rollback discards the replacement. The update made it, so its DeletionPolicy decides.
        return this.delete(leftover, this.isRollingBack ? leftover?.deletionPolicy : current?.updateReplacePolicy);
    }
  }

  private get isRollingBack(): boolean {
    return this.work.stack.status.includes('ROLLBACK');
  }

  private get isSparedFromRollback(): boolean {
    const { spared, isForced } = this.operation;
    const { logicalId, status } = this.resource;
    if (isForced) {
      return status === 'UPDATE_FAILED' && !this.isNestedStack;
    }
    return spared.includes(logicalId) || spared.includes(`${this.work.stack.name}.${logicalId}`);
  }

  private async apply(): Promise<boolean> {
    const { resource, work, tools } = this;
    const planned = work.revision.blueprint.resources.get(resource.logicalId);
    if (!planned) {
      return false;
    }
    const { current } = resource;
    const { stableRevisionId } = work.stack.state;
    if (current && stableRevisionId !== undefined && resource.undo?.revisionId !== stableRevisionId) {
      resource.undo = { revisionId: stableRevisionId, instance: current };
    }
    const isLacking = !RESOURCE_TYPES.has(planned.type) && !tools.provisioner.reasonToSkip(planned, work);
    // A type that is lacking goes first, before the resources that its properties name exist.
    const specification = await tools.resolver.specify(
      isLacking ? { ...planned, properties: {}, metadata: undefined } : planned,
      work,
    );
    if (current) {
      return this.update(planned, current, specification);
    }
    await tools.report('CREATE_IN_PROGRESS', undefined, specification);
    resource.current = await tools.provisioner.create(planned, specification, work);
    await tools.report('CREATE_IN_PROGRESS', 'Resource creation Initiated');
    return true;
  }

  private async update(planned: PlannedResource, current: Instance, specification: Specification): Promise<boolean> {
    const { resource, work, tools } = this;
    const provider = RESOURCE_TYPES.get(resource.type);
    const changed = differingKeys(current.properties, specification.properties);
    const needsReplacing = current.skipped
      ? tools.provisioner.reasonToSkip(planned, work) === undefined
      : changed.some((name) => requiresReplacement(resource.type, name, specification.properties, current.properties));
    if (needsReplacing) {
      await this.replace(planned, current, specification);
      return true;
    }
    const isRetagged = provider?.isTaggable && !isSame(tagsOf(current), tagsOf(specification));
    const needsProvider = changed.length > 0 || isRetagged || this.isNestedStack;
    if (!needsProvider && isSame(current.metadata, specification.metadata) && resource.status !== 'UPDATE_FAILED') {
      resource.current = { ...current, ...specification };
      return false;
    }
    assertPolicyAllows(this.operation.policy, 'Update:Modify', resource);
    await tools.report('UPDATE_IN_PROGRESS', undefined, { ...current, ...specification });
    resource.current =
      needsProvider && !current.skipped
        ? await tools.provisioner.update(resource, current, specification, work)
        : { ...current, ...specification };
    return true;
  }

  private async replace(planned: PlannedResource, current: Instance, specification: Specification): Promise<void> {
    assertPolicyAllows(this.operation.policy, 'Update:Replace', this.resource);
    await this.tools.report('UPDATE_IN_PROGRESS', REPLACING, { ...current, ...specification });
    if (this.operation.onFailure === 'DO_NOTHING') {
      throw failure('Replacement type updates not supported on stack with disable-rollback.');
    }
    const namedBy = RESOURCE_TYPES.get(planned.type)?.namedBy ?? '';
    const name = memberOf(current.applied as Json, namedBy);
    if (typeof name === 'string' && isSame(name, memberOf(specification.properties, namedBy))) {
      throw failure(
        `CloudFormation cannot update a stack when a custom-named resource requires replacing. Rename ${name} and update the stack again.`,
      );
    }
    this.resource.current = await this.tools.provisioner.create(planned, specification, this.work);
    this.resource.leftover = current;
    await this.tools.report('UPDATE_IN_PROGRESS', 'Resource creation Initiated');
  }

  private async revert(): Promise<boolean> {
    const { resource, tools } = this;
    const { current, leftover, undo } = resource;
    if (!current || !undo) {
      return false;
    }
    const before = undo.instance;
    const isUntouched =
      !leftover && isSame(current.applied as Json, before.applied as Json) && !resource.status.endsWith('FAILED');
    if (isUntouched && !this.isNestedStack) {
      resource.current = before;
      return false;
    }
    if (this.isSparedFromRollback) {
      resource.current = before;
      resource.leftover = leftover && current;
      await tools.report('UPDATE_COMPLETE', 'Resource skipped during UpdateRollback');
      return false;
    }
    await tools.report('UPDATE_IN_PROGRESS', undefined, before);
    if (this.isNestedStack && !leftover) {
      resource.current = before;
      return this.conclude('revert');
    }
    resource.current = await tools.provisioner.restore(resource, leftover ?? current, before, this.work);
    resource.leftover = leftover && current;
    // Putting properties back may give new attributes, such as another stream's ARN.
    resource.undo = { ...undo, instance: resource.current };
    return true;
  }

  private async conclude(intent: 'commit' | 'revert'): Promise<boolean> {
    const { current } = this.resource;
    if (!current) {
      return false;
    }
    await this.tools.provisioner.run(this.resource, this.work, async ({ nested }, context) =>
      nested?.conclude(existingOf(current), intent, context),
    );
    return true;
  }

  private async delete(instance: Instance | undefined, policy: string | undefined): Promise<boolean> {
    if (!instance) {
      return true;
    }
    const { state, isUndoingCreation } = this.work.stack;
    const isKept =
      policy === 'Retain'
        ? !(isUndoingCreation && state.retainExceptOnCreate)
        : policy === 'RetainExceptOnCreate' && !isUndoingCreation;
    const isForcedPast = state.deletionMode === 'FORCE_DELETE_STACK' && this.resource.status === 'DELETE_FAILED';
    if (isKept || isForcedPast || (!this.isRollingBack && this.operation.spared.includes(this.resource.logicalId))) {
      await this.tools.report('DELETE_SKIPPED', undefined, instance);
      return false;
    }
    await this.tools.report('DELETE_IN_PROGRESS', undefined, instance);
    await this.tools.provisioner.delete(this.resource, instance, this.work);
    return true;
  }

  private async drain(instance: Instance): Promise<boolean> {
    const isDone = await this.tools.provisioner.run(this.resource, this.work, async (definition, context) =>
      definition.drain?.(existingOf(instance), context),
    );
    this.operation.isDraining = isDone === false;
    return !this.operation.isDraining;
  }

  private async hasSettled(instance: Instance): Promise<boolean> {
    if (instance.skipped) {
      return true;
    }
    if (!this.isNestedStack) {
      return this.verb !== 'DELETE' || this.drain(instance);
    }
    const { kind } = this.task;
    const intent: Intent = kind === 'discard' ? 'delete' : kind;
    const attributes = await this.tools.provisioner.run(this.resource, this.work, async ({ nested }, context) =>
      nested?.outcome(existingOf(instance), intent, context),
    );
    instance.attributes = attributes ?? instance.attributes;
    return attributes !== undefined;
  }
}

export function tagsOf({ stackTags }: Pick<Specification, 'stackTags'>): Json {
  return Object.fromEntries(stackTags.map(({ Key, Value }) => [Key, Value]));
}
