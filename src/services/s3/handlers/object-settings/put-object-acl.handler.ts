import type { PutObjectAclRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { grantsFromRequest } from '../../access/acl.js';
import { Guardrails } from '../../access/guardrails.js';
import { ObjectService } from '../../objects/object.service.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class PutObjectAclHandler extends AbstractActionHandler<PutObjectAclRequest, void> {
  readonly action = S3Action.PutObjectAcl;
  override readonly access = { action: ['s3:PutObjectAcl', 's3:PutObjectVersionAcl'], on: 'version' };
  readonly validator = onObject;

  constructor(
    private readonly objects: ObjectService,
    private readonly guardrails: Guardrails,
  ) {
    super();
  }

  protected async handle(input: Valid<PutObjectAclRequest>, context: RequestContext): Promise<void> {
    const located = await this.objects.subresourceAt(input, context);
    const grants = grantsFromRequest(input, located.version.ownerAccountId, located.bucket.accountId);
    await this.guardrails.assertAclChangeAllowed(located.bucket, grants);
    await this.objects.changeDetails(located, { grants }, 'ObjectAcl:Put', context);
  }
}
