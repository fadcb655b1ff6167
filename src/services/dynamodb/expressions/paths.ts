import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { dictionary, ServiceError } from '../../../conventions/index.js';
import { invalid } from '../dynamodb.errors.js';
import { attributeOf, type Item } from '../values/attribute-value.js';
import type { Path } from './tree.js';

type Step = string | number;

/** Paths merged by their common beginnings. A branch without children takes the whole value. */
interface Branch {
  /** The first path that passed here. */
  path: Path;
  children: Map<Step, Branch>;
}

export function showPath(path: Path): string {
  return `[${path.map((step) => (typeof step === 'number' ? `[${step}]` : step)).join(', ')}]`;
}

export function valueAt(item: Item | undefined, path: readonly Step[]): AttributeValue | undefined {
  let value: AttributeValue | undefined = item && { M: item };
  for (const step of path) {
    value = typeof step === 'number' ? value?.L?.[step] : attributeOf(value?.M, step);
  }
  return value;
}

function merge(paths: Path[], refuse: (reason: string) => ServiceError): Map<Step, Branch> {
  const roots = new Map<Step, Branch>();
  for (const path of paths) {
    const clash = (verb: string, other: Path): ServiceError =>
      refuse(
        `Two document paths ${verb} with each other; must remove or rewrite one of these paths; path one: ${showPath(other)}, path two: ${showPath(path)}`,
      );
    let level = roots;
    for (const [depth, step] of path.entries()) {
      const [sibling] = level;
      if (sibling && typeof sibling[0] !== typeof step) {
        throw clash('conflict', sibling[1].path);
      }
      const existing = level.get(step);
      if (existing && (existing.children.size === 0 || depth === path.length - 1)) {
        throw clash('overlap', existing.path);
      }
      const branch = existing ?? { path, children: new Map<Step, Branch>() };
      level.set(step, branch);
      level = branch.children;
    }
  }
  return roots;
}

export function assertDisjoint(paths: Path[], refuse: (reason: string) => ServiceError): void {
  merge(paths, refuse);
}

function selectFrom(value: AttributeValue | undefined, branches: Map<Step, Branch>): AttributeValue | undefined {
  if (!value || branches.size === 0) {
    return value;
  }
  const selected = [...branches].flatMap(([step, { children }]) => {
    const part = selectFrom(valueAt({ value }, ['value', step]), children);
    return part ? [{ step, part }] : [];
  });
  if (selected.length === 0) {
    return undefined;
  }
  return value.L
    ? { L: selected.sort((left, right) => Number(left.step) - Number(right.step)).map(({ part }) => part) }
    : { M: dictionary(selected.map(({ step, part }) => [String(step), part])) };
}

/** The parts of an item that some paths name, each in its place. */
export class PathProjection {
  private readonly roots: Map<Step, Branch>;

  constructor(
    readonly paths: Path[],
    refuse = invalid,
  ) {
    this.roots = merge(paths, refuse);
  }

  apply(item: Item): Item {
    return (this.roots.size > 0 ? selectFrom({ M: item }, this.roots)?.M : undefined) ?? {};
  }
}
