import type { CopyObjectRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import type { Algorithm } from '../../../protocols/body/checksums.js';
import { invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import { Blobs } from '../../../storage/index.js';
import { BodyReceiver, MAX_BODY_BYTES, type ReceivedContent } from '../content/body-receiver.js';
import { ContentReader } from '../content/content-reader.js';
import { parseCopySource } from '../http-contract.js';
import * as errors from '../s3.errors.js';
import { failedCondition } from './conditions.js';
import { assertCanDecrypt } from './encryption.js';
import { isReadable } from './object.entity.js';
import { ObjectService, type Located } from './object.service.js';
import { ObjectStore } from './object.store.js';

type CopyRequest = Valid<
  Pick<CopyObjectRequest, 'ExpectedSourceBucketOwner' | Extract<keyof CopyObjectRequest, `CopySource${string}`>>
>;

/** Finds and checks the object that a copy reads. */
@Injectable()
export class CopySources {
  constructor(
    private readonly objects: ObjectService,
    private readonly store: ObjectStore,
    private readonly reader: ContentReader,
    private readonly receiver: BodyReceiver,
    private readonly blobs: Blobs,
    private readonly clock: Clock,
  ) {}

  async find(request: CopyRequest, context: RequestContext): Promise<Located> {
    const address = { ...parseCopySource(request.CopySource), ExpectedBucketOwner: request.ExpectedSourceBucketOwner };
    // The action stays one about its destination.
    const source = await this.objects.locate(address, { ...context, notes: {} });
    const { version } = source;
    if (version.isDeleteMarker) {
      throw address.VersionId === undefined
        ? errors.noSuchKey(address.Key)
        : invalidRequest('The source of a copy request may not specifically refer to a delete marker by version id.');
    }
    const key = {
      SSECustomerAlgorithm: request.CopySourceSSECustomerAlgorithm,
      SSECustomerKey: request.CopySourceSSECustomerKey,
      SSECustomerKeyMD5: request.CopySourceSSECustomerKeyMD5,
    };
    assertCanDecrypt(key, version.details.encryption);
    if (!isReadable(version)) {
      throw errors.sourceArchived();
    }
    const conditions = {
      IfMatch: request.CopySourceIfMatch,
      IfNoneMatch: request.CopySourceIfNoneMatch,
      IfModifiedSince: request.CopySourceIfModifiedSince,
      IfUnmodifiedSince: request.CopySourceIfUnmodifiedSince,
    };
    const failed = failedCondition(conditions, version, this.clock.now());
    if (failed) {
      throw errors.preconditionFailed(`x-amz-copy-source-${failed}`);
    }
    return source;
  }

  /**
   * Call inside the transaction that found the source, and the result after it. A copy shares its source's blob;
   * only one that needs a new ETag or checksum reads the bytes.
   */
  async open(source: Located, algorithm: Algorithm | undefined): Promise<() => Promise<ReceivedContent>> {
    const { bucket, version } = source;
    const { size, etag, checksumAlgorithm, checksumType, blobId, details } = version;
    assertCopyable(size);
    const ChecksumAlgorithm = algorithm ?? checksumAlgorithm ?? undefined;
    if (details.upload || ChecksumAlgorithm !== checksumAlgorithm) {
      const bytes = await this.reader.open(source);
      return () => this.receiver.receiveObject(bytes, { ChecksumAlgorithm });
    }
    const body = await this.store.body(bucket, version);
    const hold = blobId === null ? undefined : this.blobs.hold([blobId]);
    return async () => ({
      size,
      etag,
      checksumAlgorithm,
      checksumType,
      checksum: details.checksum,
      blobId,
      body,
      hold,
    });
  }
}

export function assertCopyable(size: number): void {
  if (size > MAX_BODY_BYTES) {
    throw invalidRequest(
      `The specified copy source is larger than the maximum allowable size for a copy source: ${MAX_BODY_BYTES}`,
    );
  }
}
