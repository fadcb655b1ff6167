import type { CreateAccessKeyRequest, CreateAccessKeyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { newSecretKey } from '../../../../access/index.js';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { summariseAccessKey } from '../../credentials/credential.entity.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { entityName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class CreateAccessKeyHandler extends AbstractActionHandler<CreateAccessKeyRequest, CreateAccessKeyResponse> {
  readonly action = IamAction.CreateAccessKey;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CreateAccessKeyRequest>,
    context: RequestContext,
  ): Promise<CreateAccessKeyResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    const key = await this.credentials.add(user, 'accessKey', { material: newSecretKey() });
    return { AccessKey: { ...summariseAccessKey(key), SecretAccessKey: key.material } };
  }
}
