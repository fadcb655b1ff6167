import type { _Error, DeletedObject, DeleteObjectsOutput, DeleteObjectsRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { Authorizer } from '../../../../access/index.js';
import { isServiceError, listOf, splitBatch, text, type RequestContext } from '../../../../conventions/index.js';
import { entryFailure } from '../../../../conventions/mishaps.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_DELETE } from '../../access/needs.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { ObjectDeleter } from '../../objects/object-deleter.js';
import * as errors from '../../s3.errors.js';
import { assertValidKey, MAX_PAGE_SIZE, onBucket } from '../../s3.schemas.js';

const identifier = Joi.object({ Key: Joi.string().required(), VersionId: text() });

@Injectable()
export class DeleteObjectsHandler extends AbstractActionHandler<DeleteObjectsRequest, DeleteObjectsOutput> {
  readonly action = S3Action.DeleteObjects;
  override readonly access = TO_DELETE.map((need) => ({ ...need, perItem: true }));
  override readonly mishaps = ['failEntries'] as const;
  readonly validator = onBucket.keys({
    Delete: Joi.object({ Objects: listOf(identifier, { min: 1, max: MAX_PAGE_SIZE }).required() }).required(),
  });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly deleter: ObjectDeleter,
    private readonly authorizer: Authorizer,
  ) {
    super();
  }

  protected async handle(input: Valid<DeleteObjectsRequest>, context: RequestContext): Promise<DeleteObjectsOutput> {
    const bucket = await this.directory.at(input, context);
    const { BypassGovernanceRetention } = input;
    const deleted: DeletedObject[] = [];
    const failed: _Error[] = [];
    const [spared, struck] = splitBatch(input.Delete.Objects, context);
    for (const { Key, VersionId, ETag, Size, LastModifiedTime } of spared) {
      const conditions = { IfMatch: ETag, IfMatchSize: Size, IfMatchLastModifiedTime: LastModifiedTime };
      try {
        const deletion = {
          Key: assertValidKey(Key),
          VersionId: VersionId || undefined,
          BypassGovernanceRetention,
          ...conditions,
        };
        await this.authorizer.authorizeItem({ ...deletion, Bucket: bucket.name }, context);
        const { DeleteMarker, VersionId: markerId } = await this.deleter.delete(bucket, deletion, context);
        deleted.push({ Key, VersionId, DeleteMarker, DeleteMarkerVersionId: DeleteMarker ? markerId : undefined });
      } catch (error) {
        if (!isServiceError(error) || error.code === 'InternalFailure') {
          throw error;
        }
        // Here a malformed version id counts as one that does not exist.
        const { code, message } = error.code === 'InvalidArgument' ? errors.noSuchVersion(Key, VersionId ?? '') : error;
        failed.push({ Key, VersionId, Code: code, Message: message });
      }
    }
    failed.push(...struck.map(({ Key, VersionId }) => ({ Key, VersionId, ...entryFailure(context) })));
    return { Deleted: input.Delete.Quiet ? undefined : deleted, Errors: failed };
  }
}
