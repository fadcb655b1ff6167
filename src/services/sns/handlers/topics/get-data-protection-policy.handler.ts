import type { GetDataProtectionPolicyInput, GetDataProtectionPolicyResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { requiredText } from '../../sns.schemas.js';
import { TopicDirectory } from '../../topics/topic-directory.js';

@Injectable()
export class GetDataProtectionPolicyHandler extends AbstractActionHandler<
  GetDataProtectionPolicyInput,
  GetDataProtectionPolicyResponse
> {
  readonly action = SnsAction.GetDataProtectionPolicy;
  override readonly access = { on: 'topic' };
  readonly validator = Joi.object({ ResourceArn: requiredText });

  constructor(private readonly directory: TopicDirectory) {
    super();
  }

  protected async handle(
    input: Valid<GetDataProtectionPolicyInput>,
    context: RequestContext,
  ): Promise<GetDataProtectionPolicyResponse> {
    const topic = await this.directory.at(input.ResourceArn, context);
    return { DataProtectionPolicy: topic.row.dataProtectionPolicy ?? undefined };
  }
}
