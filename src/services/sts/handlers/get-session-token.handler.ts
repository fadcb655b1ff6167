import type { GetSessionTokenRequest, GetSessionTokenResponse } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { StsAction } from '../../../generated/actions/sts.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { SessionService } from '../sessions/session.service.js';
import { mfaProof, tokenDuration, tokenSize } from '../sts.schemas.js';

@Injectable()
export class GetSessionTokenHandler extends AbstractActionHandler<GetSessionTokenRequest, GetSessionTokenResponse> {
  readonly action = StsAction.GetSessionToken;
  override readonly access = [];
  readonly validator = Joi.object({ MinimumSessionTokenSize: tokenSize, DurationSeconds: tokenDuration, ...mfaProof });

  constructor(private readonly sessions: SessionService) {
    super();
  }

  protected async handle(
    input: Valid<GetSessionTokenRequest, 'DurationSeconds'>,
    context: RequestContext,
  ): Promise<GetSessionTokenResponse> {
    return this.sessions.issueFromCaller(context.principal, input, context);
  }
}
