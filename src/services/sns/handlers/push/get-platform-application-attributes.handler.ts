import type {
  GetPlatformApplicationAttributesInput,
  GetPlatformApplicationAttributesResponse,
} from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformDirectory } from '../../push/platform-directory.js';
import { requiredText } from '../../sns.schemas.js';

@Injectable()
export class GetPlatformApplicationAttributesHandler extends AbstractActionHandler<
  GetPlatformApplicationAttributesInput,
  GetPlatformApplicationAttributesResponse
> {
  readonly action = SnsAction.GetPlatformApplicationAttributes;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PlatformApplicationArn: requiredText });

  constructor(private readonly directory: PlatformDirectory) {
    super();
  }

  protected async handle(
    input: Valid<GetPlatformApplicationAttributesInput>,
    context: RequestContext,
  ): Promise<GetPlatformApplicationAttributesResponse> {
    const application = await this.directory.applicationAt(input.PlatformApplicationArn, context);
    return { Attributes: application.describe() };
  }
}
