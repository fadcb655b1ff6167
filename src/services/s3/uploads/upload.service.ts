import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { text, type RequestContext } from '../../../conventions/index.js';
import type { S3Upload } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { BucketDirectory } from '../buckets/bucket-directory.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import type { ReceivedPart } from '../content/body-receiver.js';
import { LifecycleTimer } from '../lifecycle/lifecycle-timer.js';
import type { Scan } from '../listing/list-page.js';
import { sequenceText } from '../objects/object.entity.js';
import * as errors from '../s3.errors.js';
import { onObject, wholeSeconds, type ObjectAddress } from '../s3.schemas.js';
import { Sequencer } from '../sequencer.js';
import { toUpload, toUploadedPart, type Upload, type UploadedPart, type UploadPlan } from './upload.entity.js';

export interface UploadAddress extends ObjectAddress {
  UploadId: string;
}

export interface LocatedUpload {
  bucket: Bucket;
  upload: Upload;
}

export const onUpload = onObject.keys({ UploadId: text().required() });

const idOf = ({ bucket, upload }: LocatedUpload): Pick<S3Upload, 'bucketId' | 'key' | 'uploadId'> => ({
  bucketId: bucket.id,
  key: upload.key,
  uploadId: upload.uploadId,
});

/** Multipart uploads in progress. */
@Injectable()
export class UploadService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: BucketDirectory,
    private readonly sequencer: Sequencer,
    private readonly lifecycleTimer: LifecycleTimer,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async create(bucket: Bucket, key: string, plan: UploadPlan): Promise<Upload> {
    const uploadId = sequenceText(this.sequencer.next()) + randomBytes(25).toString('hex');
    const data = {
      bucketId: bucket.id,
      key,
      uploadId,
      initiatedAt: new Date(wholeSeconds(this.clock.now())),
      plan: JSON.stringify(plan),
    };
    if (bucket.settings.lifecycle) {
      await this.lifecycleTimer.review(bucket, key);
    }
    return toUpload(await this.prisma.s3Upload.create({ data }));
  }

  async find({ id: bucketId }: Bucket, key: string, uploadId: string): Promise<Upload | undefined> {
    const row = await this.prisma.s3Upload.findUnique({
      where: { bucketId_key_uploadId: { bucketId, key, uploadId } },
    });
    return row ? toUpload(row) : undefined;
  }

  async isOfAnotherKey({ id: bucketId }: Bucket, key: string, uploadId: string): Promise<boolean> {
    return (await this.prisma.s3Upload.count({ where: { bucketId, uploadId, key: { not: key } } })) > 0;
  }

  async at(address: UploadAddress, context: RequestContext): Promise<LocatedUpload> {
    const bucket = await this.directory.at(address, context);
    const upload = await this.find(bucket, address.Key, address.UploadId);
    if (!upload) {
      throw errors.noSuchUpload(address.UploadId);
    }
    return { bucket, upload };
  }

  /** By key, then oldest first. A position's `after` is an upload id. */
  async scan({ id: bucketId }: Bucket, { from, end, take }: Scan<string>): Promise<Upload[]> {
    const rows = await this.prisma.s3Upload.findMany({
      where: { bucketId, key: { gte: from.key, lt: end }, NOT: { key: from.key, uploadId: { lte: from.after ?? '' } } },
      orderBy: [{ key: 'asc' }, { uploadId: 'asc' }],
      take,
    });
    return rows.map(toUpload);
  }

  /** Opens its own transaction and finds the upload afresh: it may have ended while the part was arriving. */
  savePart(
    address: UploadAddress & { PartNumber: number },
    part: ReceivedPart,
    context: RequestContext,
  ): Promise<UploadedPart> {
    return this.database
      .within(context, async (transacted) =>
        this.upsertPart(await this.at(address, transacted), address.PartNumber, part),
      )
      .finally(() => part.release());
  }

  private async upsertPart(
    located: LocatedUpload,
    number: number,
    { size, etag, checksums, blobId }: ReceivedPart,
  ): Promise<UploadedPart> {
    const id = { ...idOf(located), number };
    const columns = {
      size,
      etag,
      checksums: JSON.stringify(checksums),
      modifiedAt: new Date(wholeSeconds(this.clock.now())),
      blobId,
    };
    const where = { bucketId_key_uploadId_number: id };
    return toUploadedPart(
      await this.prisma.s3UploadPart.upsert({ where, create: { ...id, ...columns }, update: columns }),
    );
  }

  async partsAfter(located: LocatedUpload, number: number, take: number): Promise<UploadedPart[]> {
    const rows = await this.prisma.s3UploadPart.findMany({
      where: { ...idOf(located), number: { gt: number } },
      orderBy: { number: 'asc' },
      take,
    });
    return rows.map(toUploadedPart);
  }

  async remove(located: LocatedUpload): Promise<void> {
    await this.prisma.s3Upload.deleteMany({ where: idOf(located) });
  }
}
