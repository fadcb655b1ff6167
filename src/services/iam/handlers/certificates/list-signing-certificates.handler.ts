import type { ListSigningCertificatesRequest, ListSigningCertificatesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeSigningCertificate } from '../../credentials/credential.entity.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { entityName, paging } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ListSigningCertificatesHandler extends AbstractActionHandler<
  ListSigningCertificatesRequest,
  ListSigningCertificatesResponse
> {
  readonly action = IamAction.ListSigningCertificates;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName, ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListSigningCertificatesRequest>,
    context: RequestContext,
  ): Promise<ListSigningCertificatesResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    const [found, continuation] = await this.credentials.list(input, { ownerId: user.id, kind: 'signingCertificate' });
    return { Certificates: found.map(describeSigningCertificate), ...continuation };
  }
}
