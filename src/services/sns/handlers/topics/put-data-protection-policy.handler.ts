import type { PutDataProtectionPolicyInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';
import { TopicService } from '../../topics/topic.service.js';

@Injectable()
export class PutDataProtectionPolicyHandler extends AbstractActionHandler<PutDataProtectionPolicyInput, void> {
  readonly action = SnsAction.PutDataProtectionPolicy;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ ResourceArn: requiredText, DataProtectionPolicy: requiredText });

  constructor(
    private readonly directory: TopicDirectory,
    private readonly topics: TopicService,
  ) {
    super();
  }

  protected async handle(input: Valid<PutDataProtectionPolicyInput>, context: RequestContext): Promise<void> {
    const topic = await this.directory.at(input.ResourceArn, context);
    await this.topics.setDataProtectionPolicy(topic, input.DataProtectionPolicy);
  }
}
