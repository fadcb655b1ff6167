import type { CreatePlatformApplicationInput, CreatePlatformApplicationResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformApplicationService } from '../../push/platform-application.service.js';
import { attributeMap, requiredText } from '../../sns.schemas.js';

@Injectable()
export class CreatePlatformApplicationHandler extends AbstractActionHandler<
  CreatePlatformApplicationInput,
  CreatePlatformApplicationResponse
> {
  readonly action = SnsAction.CreatePlatformApplication;
  override readonly access = [{ on: '*' }, { action: 'iam:PassRole', on: 'passedRoles' }];
  readonly validator = Joi.object({ Name: requiredText, Platform: requiredText, Attributes: attributeMap });

  constructor(private readonly applications: PlatformApplicationService) {
    super();
  }

  protected async handle(
    input: Valid<CreatePlatformApplicationInput>,
    context: RequestContext,
  ): Promise<CreatePlatformApplicationResponse> {
    const definition = { name: input.Name, platform: input.Platform, attributes: input.Attributes };
    const { arn } = await this.applications.create(context, definition);
    context.notes.resource = arn;
    return { PlatformApplicationArn: arn };
  }
}
