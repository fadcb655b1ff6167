import type { RetireGrantRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { decodeGrantToken } from '../../grants/grant-token.js';
import { GrantService } from '../../grants/grant.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import * as errors from '../../kms.errors.js';
import { anyKeyId, grantId, grantToken } from '../../kms.schemas.js';

@Injectable()
export class RetireGrantHandler extends AbstractActionHandler<RetireGrantRequest, void> {
  readonly action = KmsAction.RetireGrant;
  override readonly access = { on: 'grantedKey' };
  readonly validator = Joi.object({ GrantToken: grantToken, KeyId: anyKeyId, GrantId: grantId });

  constructor(
    private readonly grants: GrantService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<RetireGrantRequest>, context: RequestContext): Promise<void> {
    const { KeyId, GrantId } = input.GrantToken === undefined ? input : decodeGrantToken(input.GrantToken);
    if (KeyId === undefined || GrantId === undefined) {
      throw errors.validationError('Please specify either a grant token, or a key ID and a grant ID.');
    }
    await this.grants.delete(await this.directory.byId(KeyId, context), GrantId, input);
  }
}
