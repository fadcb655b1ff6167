import type { CompleteMultipartUploadOutput, CompleteMultipartUploadRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, listOf, oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { Bucket } from '../../buckets/bucket.entity.js';
import { objectUrl } from '../../http-contract.js';
import { describeWrite } from '../../objects/describe-write.js';
import { assertSameKeyAsUpload } from '../../objects/encryption.js';
import { describeChecksum, quoted, type ObjectVersion } from '../../objects/object.entity.js';
import { ObjectService } from '../../objects/object.service.js';
import { ObjectStore } from '../../objects/object.store.js';
import * as errors from '../../s3.errors.js';
import { MAX_PARTS } from '../../s3.schemas.js';
import { assemble, multipartEtag, type Completion } from '../../uploads/assemble.js';
import { onUpload, UploadService, type LocatedUpload } from '../../uploads/upload.service.js';

const listedPart = Joi.object({ PartNumber: integer().required(), ETag: text().required() });

@Injectable()
export class CompleteMultipartUploadHandler extends AbstractActionHandler<
  CompleteMultipartUploadRequest,
  CompleteMultipartUploadOutput
> {
  readonly action = S3Action.CompleteMultipartUpload;
  override readonly access = { action: 's3:PutObject', on: 'upload' };
  readonly validator = onUpload.keys({
    MultipartUpload: Joi.object({ Parts: listOf(listedPart, { max: MAX_PARTS }) }),
    ChecksumType: oneOf('COMPOSITE', 'FULL_OBJECT'),
  });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly uploads: UploadService,
    private readonly objects: ObjectService,
    private readonly store: ObjectStore,
  ) {
    super();
  }

  protected async handle(
    input: Valid<CompleteMultipartUploadRequest>,
    context: RequestContext,
  ): Promise<CompleteMultipartUploadOutput> {
    const bucket = await this.directory.at(input, context);
    const upload = await this.uploads.find(bucket, input.Key, input.UploadId);
    const version = await (upload
      ? this.complete({ bucket, upload }, input, context)
      : this.completedEarlier(bucket, input));
    // Of an encrypted object, S3 reports here only a checksum that the client chose.
    const showsChecksum =
      upload?.checksum !== undefined || version.details.encryption.ServerSideEncryption === 'AES256';
    return {
      ...describeWrite({ bucket, version }),
      ...(showsChecksum && describeChecksum(version)),
      Location: objectUrl(context.baseUrl, bucket.name, version.key),
      Bucket: bucket.name,
      Key: version.key,
      ETag: quoted(version.etag),
    };
  }

  private async complete(located: LocatedUpload, input: Completion, context: RequestContext): Promise<ObjectVersion> {
    const { bucket, upload } = located;
    const { key, template } = upload;
    if (input.SSECustomerKey !== undefined || upload.checksum) {
      assertSameKeyAsUpload(input, template.details.encryption);
    }
    const content = await assemble(upload, await this.uploads.partsAfter(located, 0, MAX_PARTS), input);
    await this.objects.assertWritable(bucket, key, input);
    await this.assertUndisturbed(located, input);
    await this.uploads.remove(located);
    return this.objects.add(bucket, { key, template, content }, 'ObjectCreated:CompleteMultipartUpload', context);
  }

  /** A condition that holds now is still refused if the key was written or deleted during the upload. */
  private async assertUndisturbed(
    { bucket, upload }: LocatedUpload,
    { IfMatch, IfNoneMatch }: Completion,
  ): Promise<void> {
    if ((IfMatch ?? IfNoneMatch) === undefined || upload.precedingRank === undefined) {
      return;
    }

    const latest = await this.store.latest(bucket, upload.key);
    if ((latest?.rank ?? null) !== upload.precedingRank) {
      throw errors.conditionConflict(IfMatch === undefined ? 'If-None-Match' : 'If-Match', upload.key);
    }
  }

  /** A client that lost the answer may ask again. */
  private async completedEarlier(
    bucket: Bucket,
    { Key, UploadId, MultipartUpload }: Completion,
  ): Promise<ObjectVersion> {
    const version = await this.store.findByUpload(bucket, Key, UploadId);
    if (version?.etag !== (await multipartEtag(MultipartUpload?.Parts?.map(({ ETag = '' }) => ETag) ?? []))) {
      throw errors.noSuchUpload(UploadId);
    }
    return version;
  }
}
