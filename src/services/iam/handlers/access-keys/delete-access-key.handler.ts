import type { DeleteAccessKeyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { entityName, identifier } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class DeleteAccessKeyHandler extends AbstractActionHandler<DeleteAccessKeyRequest, void> {
  readonly action = IamAction.DeleteAccessKey;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName, AccessKeyId: identifier(16).required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteAccessKeyRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    await this.credentials.delete(user, 'accessKey', input.AccessKeyId);
  }
}
