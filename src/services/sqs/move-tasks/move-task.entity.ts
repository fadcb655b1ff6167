import type { ListMessageMoveTasksResultEntry } from '@aws-sdk/client-sqs';
import { regionalArn, tryParseJsonObject } from '../../../conventions/index.js';
import type { SqsMoveTask, SqsQueue } from '../../../generated/prisma/client.js';
import * as errors from '../sqs.errors.js';

export type MoveTask = SqsMoveTask & { queue: SqsQueue };

const sourceArnOf = ({ queue }: MoveTask): string => regionalArn('sqs', queue, queue.name);

export function taskHandleOf(task: MoveTask): string {
  return Buffer.from(JSON.stringify({ taskId: task.id, sourceArn: sourceArnOf(task) })).toString('base64');
}

export function parseTaskHandle(handle: string): { taskId: string; sourceArn: string } {
  const { taskId, sourceArn } = tryParseJsonObject(Buffer.from(handle, 'base64').toString()) ?? {};
  if (typeof taskId !== 'string' || typeof sourceArn !== 'string') {
    throw errors.invalidParameter('Value for parameter TaskHandle is invalid.');
  }
  return { taskId, sourceArn };
}

export function describeMoveTask(task: MoveTask): ListMessageMoveTasksResultEntry {
  return {
    TaskHandle: task.status === 'RUNNING' ? taskHandleOf(task) : undefined,
    Status: task.status,
    SourceArn: sourceArnOf(task),
    DestinationArn: task.destinationArn ?? undefined,
    MaxNumberOfMessagesPerSecond: task.maxPerSecond ?? undefined,
    ApproximateNumberOfMessagesMoved: task.moved,
    ApproximateNumberOfMessagesToMove: task.toMove,
    FailureReason: task.failureReason ?? undefined,
    StartedTimestamp: task.startedAt.getTime(),
  };
}
