import type { ListPlatformApplicationsInput, ListPlatformApplicationsResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { PlatformDirectory } from '../../push/platform-directory.js';

@Injectable()
export class ListPlatformApplicationsHandler extends AbstractActionHandler<
  ListPlatformApplicationsInput,
  ListPlatformApplicationsResponse
> {
  readonly action = SnsAction.ListPlatformApplications;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly directory: PlatformDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListPlatformApplicationsInput>,
    context: RequestContext,
  ): Promise<ListPlatformApplicationsResponse> {
    const { items, nextToken } = await this.directory.listApplications(context, input.NextToken);
    return {
      PlatformApplications: items.map((item) => ({ PlatformApplicationArn: item.arn, Attributes: item.describe() })),
      NextToken: nextToken,
    };
  }
}
