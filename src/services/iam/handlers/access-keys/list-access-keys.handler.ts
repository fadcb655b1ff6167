import type { ListAccessKeysRequest, ListAccessKeysResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { summariseAccessKey } from '../../credentials/credential.entity.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { entityName, paging } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ListAccessKeysHandler extends AbstractActionHandler<ListAccessKeysRequest, ListAccessKeysResponse> {
  readonly action = IamAction.ListAccessKeys;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName, ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListAccessKeysRequest>,
    context: RequestContext,
  ): Promise<ListAccessKeysResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    const [keys, continuation] = await this.credentials.list(input, { ownerId: user.id, kind: 'accessKey' });
    return { AccessKeyMetadata: keys.map(summariseAccessKey), ...continuation };
  }
}
