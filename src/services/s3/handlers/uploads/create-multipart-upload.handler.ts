import type { CreateMultipartUploadOutput, CreateMultipartUploadRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_WRITE } from '../../access/needs.js';
import { ownerOf } from '../../access/owner.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { describeAbort } from '../../lifecycle/lifecycle-schedule.js';
import { ObjectTemplates } from '../../objects/object-templates.js';
import { ObjectStore } from '../../objects/object.store.js';
import { onObject } from '../../s3.schemas.js';
import { chooseChecksum } from '../../uploads/upload.entity.js';
import { UploadService } from '../../uploads/upload.service.js';

@Injectable()
export class CreateMultipartUploadHandler extends AbstractActionHandler<
  CreateMultipartUploadRequest,
  CreateMultipartUploadOutput
> {
  readonly action = S3Action.CreateMultipartUpload;
  override readonly access = TO_WRITE;
  readonly validator = onObject.keys({ ChecksumType: oneOf('COMPOSITE', 'FULL_OBJECT') });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly templates: ObjectTemplates,
    private readonly uploads: UploadService,
    private readonly store: ObjectStore,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CreateMultipartUploadRequest>,
    context: RequestContext,
  ): Promise<CreateMultipartUploadOutput> {
    const bucket = await this.directory.at(input, context);
    const checksum = chooseChecksum(input.ChecksumAlgorithm, input.ChecksumType);
    const template = await this.templates.from(input, bucket, context);
    const { kind, arn, accountId } = context.principal;
    const initiator =
      kind === 'root'
        ? { ...ownerOf(accountId), DisplayName: accountId }
        : { ID: arn, DisplayName: arn.split('/').at(-1) };
    const precedingRank = (await this.store.latest(bucket, input.Key))?.rank ?? null;
    const upload = await this.uploads.create(bucket, input.Key, { template, initiator, checksum, precedingRank });
    return {
      ...template.details.encryption,
      ...describeAbort(bucket, upload),
      Bucket: bucket.name,
      Key: upload.key,
      UploadId: upload.uploadId,
      SSEKMSEncryptionContext: input.SSEKMSEncryptionContext,
      ChecksumAlgorithm: checksum?.algorithm,
      ChecksumType: checksum?.type,
    };
  }
}
