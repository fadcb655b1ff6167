import type { GetObjectAclOutput, GetObjectAclRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Guardrails } from '../../access/guardrails.js';
import { ObjectService } from '../../objects/object.service.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class GetObjectAclHandler extends AbstractActionHandler<GetObjectAclRequest, GetObjectAclOutput> {
  readonly action = S3Action.GetObjectAcl;
  override readonly access = { action: ['s3:GetObjectAcl', 's3:GetObjectVersionAcl'], on: 'version' };
  readonly validator = onObject;

  constructor(
    private readonly objects: ObjectService,
    private readonly guardrails: Guardrails,
  ) {
    super();
  }

  protected async handle(input: Valid<GetObjectAclRequest>, context: RequestContext): Promise<GetObjectAclOutput> {
    const { bucket, version } = await this.objects.at(input, context);
    return this.guardrails.describeAcl(bucket, version.ownerAccountId, version.details.grants);
  }
}
