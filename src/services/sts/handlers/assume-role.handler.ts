import type { AssumeRoleRequest, AssumeRoleResponse } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, MAX_TAGS, text, type RequestContext } from '../../../conventions/index.js';
import { StsAction } from '../../../generated/actions/sts.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { RoleSessionService } from '../sessions/role-session.service.js';
import { SessionService } from '../sessions/session.service.js';
import {
  arn,
  mfaProof,
  providedContexts,
  roleDuration,
  sessionName,
  sessionPolicies,
  sessionTags,
  sourceIdentity,
  tagKey,
  tokenSize,
} from '../sts.schemas.js';

@Injectable()
export class AssumeRoleHandler extends AbstractActionHandler<AssumeRoleRequest, AssumeRoleResponse> {
  readonly action = StsAction.AssumeRole;
  override readonly access = { action: ['sts:AssumeRole', 'sts:TagSession', 'sts:SetSourceIdentity'], on: 'role' };
  readonly validator = Joi.object({
    RoleArn: arn.required(),
    RoleSessionName: sessionName.required(),
    MinimumSessionTokenSize: tokenSize,
    DurationSeconds: roleDuration,
    Tags: sessionTags,
    TransitiveTagKeys: listOf(tagKey, { max: MAX_TAGS }),
    ExternalId: text({ min: 2, max: 1224, pattern: /[\w+=,.@:/-]*/ }),
    SourceIdentity: sourceIdentity,
    ProvidedContexts: providedContexts,
    ...sessionPolicies,
    ...mfaProof,
  });

  constructor(
    private readonly sessions: SessionService,
    private readonly roleSessions: RoleSessionService,
  ) {
    super();
  }

  protected async handle(input: Valid<AssumeRoleRequest>, context: RequestContext): Promise<AssumeRoleResponse> {
    const { kind, session } = context.principal;
    const usedMfa = await this.sessions.verifyMfa(context.principal, input);
    return this.roleSessions.assume(
      input,
      {
        mfaAuthenticated: usedMfa || session?.mfaAuthenticated === true,
        chainedFrom: kind === 'assumed-role' ? session : undefined,
      },
      context,
    );
  }
}
