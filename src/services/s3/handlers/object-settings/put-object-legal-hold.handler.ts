import type { PutObjectLegalHoldRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { malformedXml } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertLockEnabled, holdStatus } from '../../objects/object-lock.js';
import { ObjectService } from '../../objects/object.service.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class PutObjectLegalHoldHandler extends AbstractActionHandler<PutObjectLegalHoldRequest, void> {
  readonly action = S3Action.PutObjectLegalHold;
  override readonly access = { on: 'object' };
  readonly validator = onObject.keys({
    LegalHold: Joi.object({ Status: holdStatus.required() }).required().error(malformedXml),
  });

  constructor(private readonly objects: ObjectService) {
    super();
  }

  protected async handle(input: Valid<PutObjectLegalHoldRequest>, context: RequestContext): Promise<void> {
    const located = await this.objects.subresourceAt(input, context);
    assertLockEnabled(located.bucket);
    await this.objects.changeDetails(located, { legalHold: input.LegalHold?.Status }, undefined, context);
  }
}
