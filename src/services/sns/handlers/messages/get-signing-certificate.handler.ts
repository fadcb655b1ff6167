import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { SigningService } from '../../delivery/signing.service.js';
import { requiredText } from '../../sns.schemas.js';

/** For the admin API. */
@Injectable()
export class GetSigningCertificateHandler extends AbstractActionHandler<{ fileName: string }, string | undefined> {
  readonly action = 'GetSigningCertificate';
  readonly validator = Joi.object({ fileName: requiredText });

  constructor(private readonly signer: SigningService) {
    super();
  }

  protected async handle(input: { fileName: string }): Promise<string | undefined> {
    return this.signer.certificate(input.fileName);
  }
}
