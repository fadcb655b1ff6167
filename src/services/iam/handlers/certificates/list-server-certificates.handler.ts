import type { ListServerCertificatesRequest, ListServerCertificatesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ServerCertificateService, summariseServerCertificate } from '../../credentials/server-certificate.service.js';
import { paging, pathPrefix } from '../../iam.schemas.js';

@Injectable()
export class ListServerCertificatesHandler extends AbstractActionHandler<
  ListServerCertificatesRequest,
  ListServerCertificatesResponse
> {
  readonly action = IamAction.ListServerCertificates;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PathPrefix: pathPrefix, ...paging });

  constructor(private readonly certificates: ServerCertificateService) {
    super();
  }

  protected async handle(
    input: Valid<ListServerCertificatesRequest>,
    context: RequestContext,
  ): Promise<ListServerCertificatesResponse> {
    const [found, continuation] = await this.certificates.list(context, input);
    return { ServerCertificateMetadataList: found.map(summariseServerCertificate), ...continuation };
  }
}
