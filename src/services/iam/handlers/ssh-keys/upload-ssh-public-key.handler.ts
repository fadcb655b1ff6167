import type { UploadSSHPublicKeyRequest, UploadSSHPublicKeyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeSshKey } from '../../credentials/credential.entity.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { pem, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class UploadSshPublicKeyHandler extends AbstractActionHandler<
  UploadSSHPublicKeyRequest,
  UploadSSHPublicKeyResponse
> {
  readonly action = IamAction.UploadSSHPublicKey;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName.required(), SSHPublicKeyBody: pem.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UploadSSHPublicKeyRequest>,
    context: RequestContext,
  ): Promise<UploadSSHPublicKeyResponse> {
    const user = await this.directory.get('user', input.UserName, context);
    return { SSHPublicKey: describeSshKey(await this.credentials.addSshKey(user, input.SSHPublicKeyBody)) };
  }
}
