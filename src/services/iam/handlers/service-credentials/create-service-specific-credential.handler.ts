import type {
  CreateServiceSpecificCredentialRequest,
  CreateServiceSpecificCredentialResponse,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServiceCredentialService } from '../../credentials/service-credential.service.js';
import { shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class CreateServiceSpecificCredentialHandler extends AbstractActionHandler<
  CreateServiceSpecificCredentialRequest,
  CreateServiceSpecificCredentialResponse
> {
  readonly action = IamAction.CreateServiceSpecificCredential;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({
    UserName: shortName.required(),
    ServiceName: text().required(),
    CredentialAgeDays: integer({ min: 1, max: 36_600 }),
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly serviceCredentials: ServiceCredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CreateServiceSpecificCredentialRequest>,
    context: RequestContext,
  ): Promise<CreateServiceSpecificCredentialResponse> {
    const user = await this.directory.get('user', input.UserName, context);
    return {
      ServiceSpecificCredential: await this.serviceCredentials.create(user, input.ServiceName, input.CredentialAgeDays),
    };
  }
}
