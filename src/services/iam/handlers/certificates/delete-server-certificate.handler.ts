import type { DeleteServerCertificateRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServerCertificateService } from '../../credentials/server-certificate.service.js';
import { entityName } from '../../iam.schemas.js';

@Injectable()
export class DeleteServerCertificateHandler extends AbstractActionHandler<DeleteServerCertificateRequest, void> {
  readonly action = IamAction.DeleteServerCertificate;
  override readonly access = { on: 'serverCertificate' };
  readonly validator = Joi.object({ ServerCertificateName: entityName.required() });

  constructor(private readonly certificates: ServerCertificateService) {
    super();
  }

  protected async handle(input: Valid<DeleteServerCertificateRequest>, context: RequestContext): Promise<void> {
    await this.certificates.delete(await this.certificates.get(input.ServerCertificateName, context));
  }
}
