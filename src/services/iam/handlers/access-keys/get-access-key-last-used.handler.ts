import type { GetAccessKeyLastUsedRequest, GetAccessKeyLastUsedResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { identifier } from '../../iam.schemas.js';
import { userNameOf } from '../../identities/identity.entity.js';

@Injectable()
export class GetAccessKeyLastUsedHandler extends AbstractActionHandler<
  GetAccessKeyLastUsedRequest,
  GetAccessKeyLastUsedResponse
> {
  readonly action = IamAction.GetAccessKeyLastUsed;
  override readonly access = { on: 'keyOwner' };
  readonly validator = Joi.object({ AccessKeyId: identifier(16).required() });

  constructor(private readonly credentials: CredentialService) {
    super();
  }

  protected async handle(
    input: Valid<GetAccessKeyLastUsedRequest>,
    context: RequestContext,
  ): Promise<GetAccessKeyLastUsedResponse> {
    const key = await this.credentials.get(context, 'accessKey', input.AccessKeyId);
    context.notes.resource = key.owner.arn;
    return {
      UserName: userNameOf(key.owner),
      AccessKeyLastUsed: {
        LastUsedDate: key.lastUsedAt ?? undefined,
        ServiceName: key.lastUsedService ?? 'N/A',
        Region: key.lastUsedRegion ?? 'N/A',
      },
    };
  }
}
