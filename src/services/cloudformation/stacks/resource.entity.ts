import type { ResourceStatus, StackResource } from '@aws-sdk/client-cloudformation';
import type { Tag } from '../../../conventions/index.js';
import type { Json, JsonObject } from '../../../conventions/json.js';
import type { Stack } from './stack.entity.js';

/** What the template asks of a resource, evaluated. Dynamic references to secrets are still references. */
export interface Specification {
  properties: JsonObject;
  stackTags: Tag[];
  metadata?: Json;
  deletionPolicy?: string;
  updateReplacePolicy?: string;
  dependsOn: string[];
  position: number;
}

/** One physical resource. */
export interface Instance extends Specification {
  physicalId: string;
  attributes: Record<string, string>;
  /** The properties as its provider was given them. */
  applied: object;
  /** Why it was not made. */
  skipped?: string;
}

export interface Resource {
  logicalId: string;
  type: string;
  status: ResourceStatus;
  statusReason?: string;
  updatedAt: number;
  current?: Instance;
  /** Replaced, and kept until the cleanup in case of a rollback. */
  leftover?: Instance;
  /** How it was when the stack was last stable, once an update has reached it. */
  undo?: { revisionId: string; instance: Instance };
}

export function describeResource(stack: Stack, resource: Resource): StackResource & { Timestamp: Date } {
  return {
    StackId: stack.id,
    StackName: stack.name,
    LogicalResourceId: resource.logicalId,
    PhysicalResourceId: resource.current?.physicalId,
    ResourceType: resource.type,
    ResourceStatus: resource.status,
    ResourceStatusReason: resource.statusReason,
    Timestamp: new Date(resource.updatedAt),
    DriftInformation: { StackResourceDriftStatus: 'NOT_CHECKED' },
  };
}
