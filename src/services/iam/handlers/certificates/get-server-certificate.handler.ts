import type { GetServerCertificateRequest, GetServerCertificateResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServerCertificateService, summariseServerCertificate } from '../../credentials/server-certificate.service.js';
import { entityName } from '../../iam.schemas.js';
import { tagsIfAny } from '../../naming.js';

@Injectable()
export class GetServerCertificateHandler extends AbstractActionHandler<
  GetServerCertificateRequest,
  GetServerCertificateResponse
> {
  readonly action = IamAction.GetServerCertificate;
  override readonly access = { on: 'serverCertificate' };
  readonly validator = Joi.object({ ServerCertificateName: entityName.required() });

  constructor(private readonly certificates: ServerCertificateService) {
    super();
  }

  protected async handle(
    input: Valid<GetServerCertificateRequest>,
    context: RequestContext,
  ): Promise<GetServerCertificateResponse> {
    const certificate = await this.certificates.get(input.ServerCertificateName, context);
    return {
      ServerCertificate: {
        ServerCertificateMetadata: summariseServerCertificate(certificate),
        CertificateBody: certificate.body,
        CertificateChain: certificate.chain ?? undefined,
        Tags: tagsIfAny(certificate),
      },
    };
  }
}
