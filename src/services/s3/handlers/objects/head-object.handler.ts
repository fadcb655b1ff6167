import type { HeadObjectRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_READ } from '../../access/needs.js';
import { ObjectRetriever, type Retrieved } from '../../objects/object-retriever.js';
import { ObjectService } from '../../objects/object.service.js';
import { onObject, partNumber } from '../../s3.schemas.js';

@Injectable()
export class HeadObjectHandler extends AbstractActionHandler<HeadObjectRequest, Retrieved> {
  readonly action = S3Action.HeadObject;
  override readonly access = TO_READ;
  readonly validator = onObject.keys({ PartNumber: partNumber });

  constructor(
    private readonly objects: ObjectService,
    private readonly retriever: ObjectRetriever,
  ) {
    super();
  }

  protected async handle(input: Valid<HeadObjectRequest>, context: RequestContext): Promise<Retrieved> {
    const { bucket, version } = await this.objects.at(input, context);
    return this.retriever.retrieve(bucket, version, input, false, context);
  }
}
