import type { PublishInput, PublishResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { DirectPublisher } from '../../messages/direct-publisher.js';
import { TopicPublisher } from '../../messages/topic-publisher.js';
import * as errors from '../../sns.errors.js';
import { messageAttributes, requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class PublishHandler extends AbstractActionHandler<PublishInput, PublishResponse> {
  readonly action = SnsAction.Publish;
  override readonly access = { on: 'topic' };
  override readonly mishaps = ['duplicate'] as const;
  readonly validator = Joi.object({ Message: requiredText, MessageAttributes: messageAttributes });

  constructor(
    private readonly topics: TopicDirectory,
    private readonly publisher: TopicPublisher,
    private readonly direct: DirectPublisher,
  ) {
    super();
  }

  protected async handle(input: Valid<PublishInput>, context: RequestContext): Promise<PublishResponse> {
    const { TopicArn, TargetArn, PhoneNumber } = input;
    const [target, ...others] = [TopicArn, TargetArn, PhoneNumber].filter((given) => given !== undefined);
    if (target === undefined) {
      throw errors.invalidBecause('TopicArn or TargetArn', 'no value for required parameter');
    }
    if (others.length > 0) {
      throw errors.invalidParameter('Only one of TopicArn, TargetArn and PhoneNumber can be specified');
    }
    if (PhoneNumber !== undefined) {
      return this.direct.toPhone(target, input, context);
    }
    if (TargetArn?.includes(':endpoint/')) {
      return this.direct.toDevice(target, input, context);
    }
    return this.publisher.publish(await this.topics.at(target, context), input, context);
  }
}
