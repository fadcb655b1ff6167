import type { DeletePlatformApplicationInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformApplicationService } from '../../push/platform-application.service.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class DeletePlatformApplicationHandler extends AbstractActionHandler<DeletePlatformApplicationInput, void> {
  readonly action = SnsAction.DeletePlatformApplication;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PlatformApplicationArn: requiredText });

  constructor(
    private readonly directory: PlatformDirectory,
    private readonly applications: PlatformApplicationService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeletePlatformApplicationInput>, context: RequestContext): Promise<void> {
    const application = await this.directory.lookUpApplication(input.PlatformApplicationArn, context);
    if (application) {
      await this.applications.delete(application);
    }
  }
}
