import type { GetFederationTokenRequest, GetFederationTokenResponse } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { globalArn, type Principal, type RequestContext } from '../../../conventions/index.js';
import { StsAction } from '../../../generated/actions/sts.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { SessionService } from '../sessions/session.service.js';
import { federatedName, sessionPolicies, sessionTags, tokenDuration, tokenSize } from '../sts.schemas.js';

@Injectable()
export class GetFederationTokenHandler extends AbstractActionHandler<
  GetFederationTokenRequest,
  GetFederationTokenResponse
> {
  readonly action = StsAction.GetFederationToken;
  override readonly access = [{ on: 'federatedUser' }, { action: 'sts:TagSession', on: 'federatedUser', when: 'Tags' }];
  readonly validator = Joi.object({
    Name: federatedName.required(),
    MinimumSessionTokenSize: tokenSize,
    DurationSeconds: tokenDuration,
    Tags: sessionTags,
    ...sessionPolicies,
  });

  constructor(private readonly sessions: SessionService) {
    super();
  }

  protected async handle(
    input: Valid<GetFederationTokenRequest, 'DurationSeconds'>,
    context: RequestContext,
  ): Promise<GetFederationTokenResponse> {
    const { accountId } = context;
    const Arn = globalArn('sts', context, `federated-user/${input.Name}`);
    const FederatedUserId = `${accountId}:${input.Name}`;
    const holder: Principal = { kind: 'federated-user', accountId, arn: Arn, userId: FederatedUserId };
    return {
      ...(await this.sessions.issueFromCaller(holder, input, context)),
      FederatedUser: { Arn, FederatedUserId },
    };
  }
}
