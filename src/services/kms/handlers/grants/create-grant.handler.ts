import type { CreateGrantRequest, CreateGrantResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { GRANT_OPERATIONS } from '../../grants/grant-terms.js';
import { encodeGrantToken } from '../../grants/grant-token.js';
import { GrantService } from '../../grants/grant.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { grantConstraints, grantPrincipal, grantTokens, keyId, servicePrincipalName } from '../../kms.schemas.js';

@Injectable()
export class CreateGrantHandler extends AbstractActionHandler<CreateGrantRequest, CreateGrantResponse> {
  readonly action = KmsAction.CreateGrant;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    GranteePrincipal: grantPrincipal,
    RetiringPrincipal: grantPrincipal,
    GranteeServicePrincipal: servicePrincipalName,
    RetiringServicePrincipal: servicePrincipalName,
    Constraints: grantConstraints,
    Operations: listOf(oneOf(...GRANT_OPERATIONS), { min: 1 }).required(),
    GrantTokens: grantTokens,
    Name: text({ min: 1, max: 256, pattern: /^[a-zA-Z0-9:/_-]+$/ }),
  });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly grants: GrantService,
  ) {
    super();
  }

  protected async handle(input: Valid<CreateGrantRequest>, context: RequestContext): Promise<CreateGrantResponse> {
    const key = await this.directory.byId(input.KeyId, context);
    const grant = await this.grants.create(key, input, context);
    return { GrantId: grant.grantId, GrantToken: encodeGrantToken(grant) };
  }
}
