import type { RemovePermissionInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';
import { policyWithout } from '../../topics/topic-permissions.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class RemovePermissionHandler extends AbstractActionHandler<RemovePermissionInput, void> {
  readonly action = SnsAction.RemovePermission;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ TopicArn: requiredText, Label: requiredText });

  constructor(
    private readonly directory: TopicDirectory,
    private readonly topics: TopicService,
  ) {
    super();
  }

  protected async handle(input: Valid<RemovePermissionInput>, context: RequestContext): Promise<void> {
    const topic = await this.directory.at(input.TopicArn, context);
    await this.topics.setAttribute(topic, 'Policy', policyWithout(topic, input.Label));
  }
}
