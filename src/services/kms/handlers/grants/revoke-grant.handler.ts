import type { RevokeGrantRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { GrantService } from '../../grants/grant.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { grantId, keyId } from '../../kms.schemas.js';

@Injectable()
export class RevokeGrantHandler extends AbstractActionHandler<RevokeGrantRequest, void> {
  readonly action = KmsAction.RevokeGrant;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, GrantId: grantId.required() });

  constructor(
    private readonly grants: GrantService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<RevokeGrantRequest>, context: RequestContext): Promise<void> {
    await this.grants.delete(await this.directory.byId(input.KeyId, context), input.GrantId, input);
  }
}
