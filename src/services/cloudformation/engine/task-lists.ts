import type { Instance, Resource } from '../stacks/resource.entity.js';
import type { Task } from '../stacks/stack.entity.js';
import type { Blueprint } from '../template/blueprint.js';
import { RESOURCE_TYPES } from './resource-types.js';

type Placed = Task & { position: number };

const place = (kind: Task['kind'], { logicalId }: Resource, instance: Instance | undefined): Placed => ({
  kind,
  logicalId,
  position: instance?.position ?? Number.MAX_SAFE_INTEGER,
});

const inOrder = (tasks: Placed[]): Task[] =>
  tasks.toSorted((left, right) => left.position - right.position).map(({ kind, logicalId }) => ({ kind, logicalId }));

const discardsOf = (resources: Resource[]): Placed[] =>
  resources.filter(({ leftover }) => leftover).map((resource) => place('discard', resource, resource.leftover));

export function deletionTasks(resources: Resource[]): Task[] {
  const remaining = resources.filter(({ status }) => status !== 'DELETE_COMPLETE' && status !== 'DELETE_SKIPPED');
  const deletions = remaining.map((resource) => place('delete', resource, resource.current));
  return [...inOrder(deletions).reverse(), ...inOrder(discardsOf(resources)).reverse()];
}

/** Takes away what `blueprint`, the one that now holds, has no use for. */
export function cleanupTasks(resources: Resource[], blueprint: Blueprint, commitsNested: boolean): Task[] {
  const isWanted = ({ logicalId }: Resource): boolean => blueprint.resources.has(logicalId);
  const commits = resources
    .filter(
      (resource) =>
        commitsNested && isWanted(resource) && RESOURCE_TYPES.get(resource.type)?.nested && !resource.current?.skipped,
    )
    .map((resource) => place('commit', resource, resource.current));
  const deletions = resources
    .filter((resource) => !isWanted(resource))
    .map((resource) => place('delete', resource, resource.current));
  return inOrder([...commits, ...deletions, ...discardsOf(resources)]).reverse();
}

export function rollbackTasks(resources: Resource[], stable: { id: string; blueprint: Blueprint }): Task[] {
  const reached = resources.filter(
    ({ logicalId, undo }) => undo?.revisionId === stable.id && stable.blueprint.resources.has(logicalId),
  );
  return inOrder(reached.map((resource) => place('revert', resource, resource.undo?.instance)));
}
