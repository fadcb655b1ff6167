import type { GetObjectLegalHoldOutput, GetObjectLegalHoldRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertLockEnabled } from '../../objects/object-lock.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class GetObjectLegalHoldHandler extends AbstractActionHandler<
  GetObjectLegalHoldRequest,
  GetObjectLegalHoldOutput
> {
  readonly action = S3Action.GetObjectLegalHold;
  override readonly access = { on: 'object' };
  readonly validator = onObject;

  constructor(private readonly objects: ObjectService) {
    super();
  }

  protected async handle(
    input: Valid<GetObjectLegalHoldRequest>,
    context: RequestContext,
  ): Promise<GetObjectLegalHoldOutput> {
    const { bucket, version } = await this.objects.subresourceAt(input, context);
    assertLockEnabled(bucket);
    if (!version.details.legalHold) {
      throw errors.noLockOnObject();
    }
    return { LegalHold: { Status: version.details.legalHold } };
  }
}
