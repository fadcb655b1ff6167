import Joi from 'joi';
import { attachment } from '../../../runtime/resources/attachment.js';
import { document, string, strings, type Document } from '../../../runtime/resources/properties.js';
import type { Call } from '../../../runtime/resources/resource-definition.js';

interface WithPolicy {
  PolicyDocument: Document;
}

const onQueues = {
  attach: (QueueUrl: string, { PolicyDocument }: WithPolicy, call: Call) =>
    call('sqs', 'SetQueueAttributes', { QueueUrl, Attributes: { Policy: PolicyDocument } }),
  detach: (QueueUrl: string, call: Call) =>
    call('sqs', 'SetQueueAttributes', { QueueUrl, Attributes: { Policy: '' } }, ['QueueDoesNotExist']),
};

export const queuePolicyResource = attachment<WithPolicy & { Queues: string[] }, string>({
  ...onQueues,
  schema: Joi.object({ Queues: strings.required(), PolicyDocument: document.required() }),
  targetsOf: ({ Queues }) => Queues,
});

export const queueInlinePolicyResource = attachment<WithPolicy & { Queue: string }, string>({
  ...onQueues,
  schema: Joi.object({ Queue: string.required(), PolicyDocument: document.required() }),
  replacedBy: ['Queue'],
  physicalId: ({ Queue }) => Queue,
  targetsOf: ({ Queue }) => [Queue],
});
