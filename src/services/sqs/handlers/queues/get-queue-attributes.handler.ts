import type { GetQueueAttributesRequest, GetQueueAttributesResult } from '@aws-sdk/client-sqs';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SqsAction } from '../../../../generated/actions/sqs.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { RetentionService } from '../../messages/retention.service.js';
import { isSettableAttribute } from '../../queues/queue-attributes.js';
import { QueueDirectory } from '../../queues/queue-directory.js';
import * as errors from '../../sqs.errors.js';
import { queueUrl } from '../../sqs.schemas.js';

const COUNTS = [
  'ApproximateNumberOfMessages',
  'ApproximateNumberOfMessagesNotVisible',
  'ApproximateNumberOfMessagesDelayed',
];

@Injectable()
export class GetQueueAttributesHandler extends AbstractActionHandler<
  GetQueueAttributesRequest,
  GetQueueAttributesResult
> {
  readonly action = SqsAction.GetQueueAttributes;
  override readonly access = { on: 'queue' };
  readonly validator = Joi.object({ QueueUrl: queueUrl });

  constructor(
    private readonly directory: QueueDirectory,
    private readonly retention: RetentionService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetQueueAttributesRequest>,
    context: RequestContext,
  ): Promise<GetQueueAttributesResult> {
    const queue = await this.directory.atUrl(input.QueueUrl, context);
    const names: string[] = input.AttributeNames ?? [];
    const isWanted = (name: string): boolean => names.includes('All') || names.includes(name);
    const attributes = queue.describe();
    if (COUNTS.some(isWanted)) {
      const { visible, inFlight, delayed } = await this.retention.count(queue);
      attributes.ApproximateNumberOfMessages = String(visible);
      attributes.ApproximateNumberOfMessagesNotVisible = String(inFlight);
      attributes.ApproximateNumberOfMessagesDelayed = String(delayed);
    }
    const unknown = names.find(
      (name) => name !== 'All' && !isSettableAttribute(name) && !Object.hasOwn(attributes, name),
    );
    if (unknown !== undefined) {
      throw errors.unknownAttribute(unknown);
    }
    const wanted = Object.entries(attributes).filter(([name]) => isWanted(name));
    return { Attributes: wanted.length === 0 ? undefined : Object.fromEntries(wanted) };
  }
}
