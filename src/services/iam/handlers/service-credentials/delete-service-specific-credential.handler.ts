import type { DeleteServiceSpecificCredentialRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { identifier, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class DeleteServiceSpecificCredentialHandler extends AbstractActionHandler<
  DeleteServiceSpecificCredentialRequest,
  void
> {
  readonly action = IamAction.DeleteServiceSpecificCredential;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName, ServiceSpecificCredentialId: identifier(20).required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteServiceSpecificCredentialRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    await this.credentials.delete(user, 'serviceCredential', input.ServiceSpecificCredentialId);
  }
}
