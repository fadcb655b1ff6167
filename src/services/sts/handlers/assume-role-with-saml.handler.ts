import type { AssumeRoleWithSAMLRequest, AssumeRoleWithSAMLResponse } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { createHash } from 'node:crypto';
import { AccessToken } from '../../../access/index.js';
import { parseArn, text, type RequestContext } from '../../../conventions/index.js';
import { StsAction } from '../../../generated/actions/sts.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { readSamlAssertion } from '../federation/saml-assertion.js';
import { assertVouchedFor } from '../federation/vouching.js';
import { RoleSessionService } from '../sessions/role-session.service.js';
import * as errors from '../sts.errors.js';
import { arn, roleDuration, sessionPolicies, tokenSize } from '../sts.schemas.js';

@Injectable()
export class AssumeRoleWithSamlHandler extends AbstractActionHandler<
  AssumeRoleWithSAMLRequest,
  AssumeRoleWithSAMLResponse
> {
  readonly action = StsAction.AssumeRoleWithSAML;
  override readonly access = {
    action: ['sts:AssumeRoleWithSAML', 'sts:TagSession', 'sts:SetSourceIdentity'],
    on: 'samlRole',
  };
  readonly validator = Joi.object({
    RoleArn: arn.required(),
    PrincipalArn: arn.required(),
    SAMLAssertion: text({ min: 4, max: 100_000 }).required(),
    MinimumSessionTokenSize: tokenSize,
    DurationSeconds: roleDuration.default(3600),
    ...sessionPolicies,
  });

  constructor(
    private readonly roleSessions: RoleSessionService,
    private readonly token: AccessToken,
  ) {
    super();
  }

  protected async handle(
    input: Valid<AssumeRoleWithSAMLRequest, 'DurationSeconds'>,
    context: RequestContext,
  ): Promise<AssumeRoleWithSAMLResponse> {
    assertVouchedFor(context, this.token);
    const provider = parseArn(input.PrincipalArn);
    if (!provider?.resource.startsWith('saml-provider/')) {
      throw errors.invalidArn(input.PrincipalArn);
    }
    const assertion = readSamlAssertion(input.SAMLAssertion, input.RoleArn, input.PrincipalArn);
    const { issuer, subject, audience } = assertion;
    const request = {
      ...input,
      ...assertion.attributes,
      RoleSessionName: assertion.sessionName,
      DurationSeconds: Math.min(input.DurationSeconds, assertion.sessionSeconds),
    };
    const federation = { provider: input.PrincipalArn, subject, audience };
    const qualifiedName = issuer + provider.accountId + provider.resource.replace('saml-provider', '');
    return {
      ...(await this.roleSessions.assume(request, { mfaAuthenticated: false, federation }, context)),
      Subject: subject,
      SubjectType: assertion.subjectType,
      Issuer: issuer,
      Audience: audience,
      NameQualifier: createHash('sha1').update(qualifiedName).digest('base64'),
    };
  }
}
