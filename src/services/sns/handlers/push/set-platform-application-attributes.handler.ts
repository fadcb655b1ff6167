import type { SetPlatformApplicationAttributesInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformApplicationService } from '../../push/platform-application.service.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { attributeMap, leadingArn } from '../../sns.schemas.js';

@Injectable()
export class SetPlatformApplicationAttributesHandler extends AbstractActionHandler<
  SetPlatformApplicationAttributesInput,
  void
> {
  readonly action = SnsAction.SetPlatformApplicationAttributes;
  override readonly access = [{ on: '*' }, { action: 'iam:PassRole', on: 'passedRoles' }];
  readonly validator = Joi.object({ PlatformApplicationArn: leadingArn, Attributes: attributeMap });

  constructor(
    private readonly directory: PlatformDirectory,
    private readonly applications: PlatformApplicationService,
  ) {
    super();
  }

  protected async handle(input: Valid<SetPlatformApplicationAttributesInput>, context: RequestContext): Promise<void> {
    const application = await this.directory.applicationAt(input.PlatformApplicationArn, context);
    await this.applications.setAttributes(application, input.Attributes);
  }
}
