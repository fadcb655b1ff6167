import type { UpdateServerCertificateRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServerCertificateService } from '../../credentials/server-certificate.service.js';
import { entityName, path } from '../../iam.schemas.js';

@Injectable()
export class UpdateServerCertificateHandler extends AbstractActionHandler<UpdateServerCertificateRequest, void> {
  readonly action = IamAction.UpdateServerCertificate;
  override readonly access = { on: 'serverCertificate' };
  readonly validator = Joi.object({
    ServerCertificateName: entityName.required(),
    NewServerCertificateName: entityName,
    NewPath: path,
  });

  constructor(private readonly certificates: ServerCertificateService) {
    super();
  }

  protected async handle(input: Valid<UpdateServerCertificateRequest>, context: RequestContext): Promise<void> {
    const certificate = await this.certificates.get(input.ServerCertificateName, context);
    await this.certificates.move(context, certificate, input.NewServerCertificateName, input.NewPath);
  }
}
