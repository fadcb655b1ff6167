import type {
  DeletionMode,
  DeploymentConfig,
  OnFailure,
  OperationType,
  Output,
  StackStatus,
  StackSummary,
} from '@aws-sdk/client-cloudformation';
import type { Principal } from '../../../conventions/index.js';
import type { CloudFormationStack } from '../../../generated/prisma/client.js';
import type { StackIdentity } from '../../../runtime/resources/resource-definition.js';

/** One step of an operation. `discard` deletes what a replacement left over; `commit` ends a nested stack's update. */
export interface Task {
  kind: 'apply' | 'revert' | 'delete' | 'discard' | 'commit';
  logicalId: string;
}

/** All that it takes to go on after a restart. The stack's status tells the phase. */
export interface Operation {
  id: string;
  type: OperationType;
  principal: Principal;
  baseUrl: string;
  token?: string;
  onFailure: OnFailure;
  tasks: Task[];
  /** The first task has begun, and waits for a nested stack to do this. */
  awaiting?: 'CREATE' | 'UPDATE' | 'DELETE';
  failed: string[];
  /** Resources that one which could not be deleted still depends on. */
  blocked: string[];
  /** Resources that the caller asked to leave as they are. */
  spared: string[];
  /** A rollback leaves every resource that it has failed to put back. */
  isForced?: boolean;
  /** The stack policy that holds for this update. */
  policy?: string;
  /** Started by the parent stack, which waits for it. */
  isNested?: boolean;
  /** A deletion that is part of the parent's undoing of what it has just made. */
  undoesCreation?: boolean;
  /** Updated, but the parent has yet to decide between cleanup and rollback. */
  isHeld?: boolean;
  /** What it awaits is its own next step. */
  isDraining?: boolean;
  isCancelled?: boolean;
  deadline?: number;
}

export interface StackState {
  name: string;
  statusReason?: string;
  description?: string;
  /** Undefined while the stack is only under review. */
  revisionId?: string;
  /** What a rollback returns to. */
  stableRevisionId?: string;
  outputs: Output[];
  eventCount: number;
  operation?: Operation;
  lastOperation?: Pick<Operation, 'id' | 'type' | 'token'>;
  /** From the root down to the parent. */
  ancestorIds: string[];
  updatedAt?: number;
  deletedAt?: number;
  roleArn?: string;
  policy?: string;
  changeSetId?: string;
  disableRollback?: boolean;
  retainExceptOnCreate?: boolean;
  terminationProtection?: boolean;
  timeoutInMinutes?: number;
  deletionMode?: DeletionMode;
  deploymentConfig?: DeploymentConfig;
}

const UPDATABLE: StackStatus[] = ['CREATE_COMPLETE', 'UPDATE_COMPLETE', 'UPDATE_ROLLBACK_COMPLETE'];

export const dateOf = (time: number | undefined): Date | undefined => (time === undefined ? undefined : new Date(time));

/** Changed in memory during a transaction, and then saved. */
export class Stack implements StackIdentity {
  readonly id: string;
  readonly accountId: string;
  readonly region: string;
  readonly createdAt: Date;
  readonly state: StackState;
  status: StackStatus;

  constructor(row: CloudFormationStack) {
    this.id = row.id;
    this.accountId = row.accountId;
    this.region = row.region;
    this.createdAt = row.createdAt;
    this.status = row.status as StackStatus;
    this.state = JSON.parse(row.state) as StackState;
  }

  get name(): string {
    return this.state.name;
  }

  get parentId(): string | undefined {
    return this.state.ancestorIds.at(-1);
  }

  get isBusy(): boolean {
    return this.state.operation !== undefined && !this.state.operation.isHeld;
  }

  get isUpdatable(): boolean {
    return UPDATABLE.includes(this.status) || this.hasStoppedAtFailure;
  }

  /** What it deletes now was made by an operation that has failed. */
  get isUndoingCreation(): boolean {
    const { type, undoesCreation = false } = this.state.operation ?? {};
    return (
      this.status.includes('ROLLBACK') ||
      (this.status === 'DELETE_IN_PROGRESS' && (type === 'CREATE_STACK' || undoesCreation))
    );
  }

  /** Failed with rollback disabled. */
  get hasStoppedAtFailure(): boolean {
    return this.status === 'CREATE_FAILED' || this.status === 'UPDATE_FAILED';
  }

  summarise(): StackSummary {
    const { statusReason, description, updatedAt, deletedAt, ancestorIds, lastOperation } = this.state;
    return {
      StackId: this.id,
      StackName: this.name,
      TemplateDescription: description,
      CreationTime: this.createdAt,
      LastUpdatedTime: dateOf(updatedAt),
      DeletionTime: dateOf(deletedAt),
      StackStatus: this.status,
      StackStatusReason: statusReason,
      ParentId: this.parentId,
      RootId: ancestorIds[0],
      DriftInformation: { StackDriftStatus: 'NOT_CHECKED' },
      LastOperations: lastOperation && [{ OperationId: lastOperation.id, OperationType: lastOperation.type }],
    };
  }
}
