import type { ListSSHPublicKeysRequest, ListSSHPublicKeysResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { summariseSshKey } from '../../credentials/credential.entity.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { paging, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ListSshPublicKeysHandler extends AbstractActionHandler<
  ListSSHPublicKeysRequest,
  ListSSHPublicKeysResponse
> {
  readonly action = IamAction.ListSSHPublicKeys;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName, ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListSSHPublicKeysRequest>,
    context: RequestContext,
  ): Promise<ListSSHPublicKeysResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    const [keys, continuation] = await this.credentials.list(input, { ownerId: user.id, kind: 'sshPublicKey' });
    return { SSHPublicKeys: keys.map(summariseSshKey), ...continuation };
  }
}
