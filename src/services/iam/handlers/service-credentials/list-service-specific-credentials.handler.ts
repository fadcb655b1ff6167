import type {
  ListServiceSpecificCredentialsRequest,
  ListServiceSpecificCredentialsResponse,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServiceCredentialService } from '../../credentials/service-credential.service.js';
import * as errors from '../../iam.errors.js';
import { paging, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ListServiceSpecificCredentialsHandler extends AbstractActionHandler<
  ListServiceSpecificCredentialsRequest,
  ListServiceSpecificCredentialsResponse
> {
  readonly action = IamAction.ListServiceSpecificCredentials;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName, ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly serviceCredentials: ServiceCredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListServiceSpecificCredentialsRequest>,
    context: RequestContext,
  ): Promise<ListServiceSpecificCredentialsResponse> {
    if (input.AllUsers && input.UserName !== undefined) {
      throw errors.invalidInput('UserName and AllUsers cannot be given together.');
    }
    const user = input.AllUsers ? undefined : await this.directory.userOrCaller(input.UserName, context);
    const owner = { accountId: context.accountId, id: user?.id };
    const [found, continuation] = await this.serviceCredentials.list(input, owner, input.ServiceName);
    // Paging came later to this action, and only those who page are told of it.
    const isPaged = continuation.IsTruncated || (input.AllUsers ?? input.MaxItems ?? input.Marker) !== undefined;
    return { ServiceSpecificCredentials: found, ...(isPaged && continuation) };
  }
}
