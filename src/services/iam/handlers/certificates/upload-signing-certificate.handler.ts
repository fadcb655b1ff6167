import type { UploadSigningCertificateRequest, UploadSigningCertificateResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeSigningCertificate } from '../../credentials/credential.entity.js';
import { CredentialService } from '../../credentials/credential.service.js';
import { entityName, pem } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class UploadSigningCertificateHandler extends AbstractActionHandler<
  UploadSigningCertificateRequest,
  UploadSigningCertificateResponse
> {
  readonly action = IamAction.UploadSigningCertificate;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName, CertificateBody: pem.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly credentials: CredentialService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UploadSigningCertificateRequest>,
    context: RequestContext,
  ): Promise<UploadSigningCertificateResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    const certificate = await this.credentials.addSigningCertificate(user, input.CertificateBody);
    return { Certificate: describeSigningCertificate(certificate) };
  }
}
