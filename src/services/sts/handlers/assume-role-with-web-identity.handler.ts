import type { AssumeRoleWithWebIdentityRequest, AssumeRoleWithWebIdentityResponse } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { AccessToken } from '../../../access/index.js';
import { text, type RequestContext } from '../../../conventions/index.js';
import { StsAction } from '../../../generated/actions/sts.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { assertVouchedFor } from '../federation/vouching.js';
import { readWebIdentity } from '../federation/web-identity-token.js';
import { RoleSessionService } from '../sessions/role-session.service.js';
import { arn, roleDuration, sessionName, sessionPolicies, tokenSize } from '../sts.schemas.js';

@Injectable()
export class AssumeRoleWithWebIdentityHandler extends AbstractActionHandler<
  AssumeRoleWithWebIdentityRequest,
  AssumeRoleWithWebIdentityResponse
> {
  readonly action = StsAction.AssumeRoleWithWebIdentity;
  override readonly access = {
    action: ['sts:AssumeRoleWithWebIdentity', 'sts:TagSession', 'sts:SetSourceIdentity'],
    on: 'webIdentityRole',
  };
  readonly validator = Joi.object({
    RoleArn: arn.required(),
    RoleSessionName: sessionName.required(),
    WebIdentityToken: text({ min: 4, max: 20_000 }).required(),
    ProviderId: text({ min: 4, max: 2048 }),
    MinimumSessionTokenSize: tokenSize,
    DurationSeconds: roleDuration,
    ...sessionPolicies,
  });

  constructor(
    private readonly roleSessions: RoleSessionService,
    private readonly token: AccessToken,
  ) {
    super();
  }

  protected async handle(
    input: Valid<AssumeRoleWithWebIdentityRequest, 'RoleSessionName'>,
    context: RequestContext,
  ): Promise<AssumeRoleWithWebIdentityResponse> {
    assertVouchedFor(context, this.token);
    const { issuer, subject, audience, attributes } = readWebIdentity(input.WebIdentityToken, input.ProviderId);
    const federation = { provider: issuer.replace(/^https:\/\//, ''), subject, audience };
    const session = await this.roleSessions.assume(
      { ...input, ...attributes },
      { mfaAuthenticated: false, federation },
      context,
    );
    return { ...session, SubjectFromWebIdentityToken: subject, Provider: issuer, Audience: audience };
  }
}
