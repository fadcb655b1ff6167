import type { UploadServerCertificateRequest, UploadServerCertificateResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServerCertificateService, summariseServerCertificate } from '../../credentials/server-certificate.service.js';
import { entityName, latinText, path, pem, tags } from '../../iam.schemas.js';
import { tagsIfAny } from '../../naming.js';

@Injectable()
export class UploadServerCertificateHandler extends AbstractActionHandler<
  UploadServerCertificateRequest,
  UploadServerCertificateResponse
> {
  readonly action = IamAction.UploadServerCertificate;
  override readonly access = [
    { on: 'serverCertificate' },
    { action: 'iam:TagServerCertificate', on: 'serverCertificate', when: 'Tags' },
  ];
  readonly validator = Joi.object({
    ServerCertificateName: entityName.required(),
    CertificateBody: pem.required(),
    PrivateKey: pem.required(),
    CertificateChain: latinText(2_097_152),
    Path: path,
    Tags: tags,
  });

  constructor(private readonly certificates: ServerCertificateService) {
    super();
  }

  protected async handle(
    input: Valid<UploadServerCertificateRequest>,
    context: RequestContext,
  ): Promise<UploadServerCertificateResponse> {
    const certificate = await this.certificates.upload(input, context);
    return { ServerCertificateMetadata: summariseServerCertificate(certificate), Tags: tagsIfAny(certificate) };
  }
}
