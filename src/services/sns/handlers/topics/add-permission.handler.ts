import type { AddPermissionInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';
import { policyWith } from '../../topics/topic-permissions.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class AddPermissionHandler extends AbstractActionHandler<AddPermissionInput, void> {
  readonly action = SnsAction.AddPermission;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({
    TopicArn: requiredText,
    Label: text({ min: 1 }).required(),
    AWSAccountId: listOf(text(), { min: 1 }).required(),
    ActionName: listOf(text(), { min: 1 }).required(),
  });

  constructor(
    private readonly directory: TopicDirectory,
    private readonly topics: TopicService,
  ) {
    super();
  }

  protected async handle(input: Valid<AddPermissionInput>, context: RequestContext): Promise<void> {
    const topic = await this.directory.at(input.TopicArn, context);
    const permission = { label: input.Label, accountIds: input.AWSAccountId, actions: input.ActionName };
    await this.topics.setAttribute(topic, 'Policy', policyWith(topic, permission));
  }
}
