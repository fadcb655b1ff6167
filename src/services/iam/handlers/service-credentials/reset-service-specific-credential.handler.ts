import type {
  ResetServiceSpecificCredentialRequest,
  ResetServiceSpecificCredentialResponse,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServiceCredentialService } from '../../credentials/service-credential.service.js';
import { identifier, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ResetServiceSpecificCredentialHandler extends AbstractActionHandler<
  ResetServiceSpecificCredentialRequest,
  ResetServiceSpecificCredentialResponse
> {
  readonly action = IamAction.ResetServiceSpecificCredential;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName, ServiceSpecificCredentialId: identifier(20).required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly serviceCredentials: ServiceCredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ResetServiceSpecificCredentialRequest>,
    context: RequestContext,
  ): Promise<ResetServiceSpecificCredentialResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    return { ServiceSpecificCredential: await this.serviceCredentials.reset(user, input.ServiceSpecificCredentialId) };
  }
}
