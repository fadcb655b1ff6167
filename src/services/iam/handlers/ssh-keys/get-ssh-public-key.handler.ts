import type { GetSSHPublicKeyRequest, GetSSHPublicKeyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeSshKey } from '../../credentials/credential.entity.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { identifier, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class GetSshPublicKeyHandler extends AbstractActionHandler<GetSSHPublicKeyRequest, GetSSHPublicKeyResponse> {
  readonly action = IamAction.GetSSHPublicKey;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({
    UserName: shortName.required(),
    SSHPublicKeyId: identifier(20).required(),
    Encoding: oneOf('SSH', 'PEM').required(),
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetSSHPublicKeyRequest>,
    context: RequestContext,
  ): Promise<GetSSHPublicKeyResponse> {
    const user = await this.directory.get('user', input.UserName, context);
    const key = await this.credentials.get(user, 'sshPublicKey', input.SSHPublicKeyId);
    return { SSHPublicKey: describeSshKey(key, input.Encoding) };
  }
}
