import type { DeleteSSHPublicKeyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { identifier, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class DeleteSshPublicKeyHandler extends AbstractActionHandler<DeleteSSHPublicKeyRequest, void> {
  readonly action = IamAction.DeleteSSHPublicKey;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName.required(), SSHPublicKeyId: identifier(20).required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteSSHPublicKeyRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.get('user', input.UserName, context);
    await this.credentials.delete(user, 'sshPublicKey', input.SSHPublicKeyId);
  }
}
